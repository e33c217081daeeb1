-module(gate_fsm).
-behaviour(gen_statem).

-export([start_link/1]).
-export([callback_mode/0, init/1, handle_event/4]).

start_link(Badges) ->
    gen_statem:start_link({local, gate}, ?MODULE, #{badges => Badges}, []).

callback_mode() -> [handle_event_function, state_enter].

init(#{badges := Badges}) ->
    {ok, closed, #{badges => Badges, passed => 0, waiting => none}}.

handle_event(enter, _, opening, _) ->
    {keep_state_and_data, {state_timeout, 10, opened}};
handle_event(enter, _, open, _) ->
    {keep_state_and_data, {state_timeout, 30, close}};
handle_event(enter, _, _, _) ->
    keep_state_and_data;
handle_event({call, From}, {swipe, Badge}, closed, #{badges := Badges} = Data) ->
    case lists:member(Badge, Badges) of
        true -> {next_state, opening, Data#{waiting := From}};
        false -> {keep_state_and_data, {reply, From, {denied, unknown_badge}}}
    end;
handle_event({call, From}, {swipe, _}, {jammed, Why}, _) ->
    {keep_state_and_data, {reply, From, {denied, Why}}};
handle_event({call, _}, {swipe, _}, _, _) ->
    {keep_state_and_data, postpone};
handle_event(state_timeout, opened, opening, #{waiting := From, passed := Passed} = Data) ->
    gen_statem:reply(From, granted),
    {next_state, open, Data#{waiting := none, passed := Passed + 1}};
handle_event(state_timeout, close, open, Data) ->
    {next_state, closed, Data};
handle_event(cast, {jam, _}, opening, _) ->
    {keep_state_and_data, postpone};
handle_event(cast, {jam, Why}, _, Data) ->
    erlang:send_after(300, self(), retry),
    {next_state, {jammed, Why}, Data};
handle_event(info, retry, {jammed, _}, Data) ->
    {next_state, closed, Data};
handle_event(cast, {enrol, Badge}, _, #{badges := Badges} = Data) ->
    {keep_state, Data#{badges := [Badge | Badges]}};
handle_event({call, From}, passed, _, #{passed := Passed}) ->
    {keep_state_and_data, {reply, From, Passed}};
handle_event(Type, Event, State, _) ->
    logger:warning("gate: ~p ~p in ~p", [Type, Event, State]),
    keep_state_and_data.
