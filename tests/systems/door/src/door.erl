-module(door).
-behaviour(gen_statem).

-export([start_link/2, press/2, push/1, shut/1, status/1, set_code/3, stop/1]).
-export([init/1, callback_mode/0, terminate/3]).
-export([locked/3, unlocked/3, open/3, blocked/3]).

-define(NAME(Id), {via, global, {?MODULE, Id}}).
-define(MAX_TRIES, 3).

-record(data, {id :: atom(),
               code :: [0..9],
               typed = [] :: [0..9],
               failures = 0 :: non_neg_integer()}).

start_link(Id, Code) ->
    gen_statem:start_link(?NAME(Id), ?MODULE, {Id, Code}, []).

press(Id, Digit) -> gen_statem:cast(?NAME(Id), {digit, Digit}).
push(Id) -> gen_statem:call(?NAME(Id), push).
shut(Id) -> gen_statem:cast(?NAME(Id), shut).
status(Id) -> gen_statem:call(?NAME(Id), status).
set_code(Id, Old, New) -> gen_statem:call(?NAME(Id), {set_code, Old, New}).
stop(Id) -> gen_statem:stop(?NAME(Id)).

callback_mode() -> [state_functions, state_enter].

init({Id, Code}) ->
    {ok, locked, #data{id = Id, code = Code}}.

locked(enter, _Old, Data) ->
    door_bolt:set(Data#data.id, engaged),
    {keep_state, Data#data{typed = []}};
locked(cast, {digit, Digit}, #data{code = Code, typed = Typed0} = Data) ->
    Typed = Typed0 ++ [Digit],
    case length(Typed) < length(Code) of
        true -> {keep_state, Data#data{typed = Typed}, [{timeout, 5000, clear}]};
        false -> {keep_state, Data#data{typed = []}, [{next_event, internal, {check, Typed}}]}
    end;
locked(internal, {check, Code}, #data{code = Code} = Data) ->
    {next_state, unlocked, Data#data{failures = 0}};
locked(internal, {check, _}, #data{failures = N} = Data) when N + 1 >= ?MAX_TRIES ->
    {next_state, blocked, Data};
locked(internal, {check, _}, #data{failures = N} = Data) ->
    {keep_state, Data#data{failures = N + 1}};
locked(timeout, clear, Data) ->
    {keep_state, Data#data{typed = []}};
locked(Type, Event, Data) ->
    common(Type, Event, locked, Data).

unlocked(enter, _Old, Data) ->
    door_bolt:set(Data#data.id, released),
    {keep_state_and_data, [{state_timeout, 300, relock}]};
unlocked(state_timeout, relock, Data) ->
    {next_state, locked, Data};
unlocked({call, From}, push, Data) ->
    {next_state, open, Data, [{reply, From, ok}]};
unlocked(Type, Event, Data) ->
    common(Type, Event, unlocked, Data).

open(enter, _Old, _Data) ->
    {keep_state_and_data, [{{timeout, ajar}, 30000, alarm}]};
open({timeout, ajar}, alarm, #data{id = Id}) ->
    logger:warning("door ~p is ajar", [Id]),
    keep_state_and_data;
open(cast, shut, Data) ->
    {next_state, locked, Data, [{{timeout, ajar}, cancel}]};
open({call, From}, {set_code, Old, New}, #data{code = Old} = Data) ->
    {keep_state, Data#data{code = New}, {reply, From, ok}};
open(Type, Event, Data) ->
    common(Type, Event, open, Data).

blocked(enter, _Old, _Data) ->
    {keep_state_and_data, [{state_timeout, 60000, unblock}]};
blocked(state_timeout, unblock, Data) ->
    {next_state, locked, Data#data{failures = 0}};
blocked(Type, Event, Data) ->
    common(Type, Event, blocked, Data).

common({call, From}, status, State, #data{failures = N}) ->
    {keep_state_and_data, [{reply, From, {State, N}}]};
common({call, From}, push, State, _Data) ->
    {keep_state_and_data, [{reply, From, {error, State}}]};
common({call, From}, {set_code, _, _}, _State, _Data) ->
    {keep_state_and_data, [{reply, From, {error, denied}}]};
common(cast, {digit, _}, _State, _Data) ->
    keep_state_and_data;
common(cast, shut, _State, _Data) ->
    keep_state_and_data.

terminate(_Reason, _State, #data{id = Id}) ->
    door_bolt:set(Id, engaged).
