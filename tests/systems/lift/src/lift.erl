-module(lift).
-behaviour(gen_statem).

-export([start/1, request/2, position/1, halt/2, resume/1]).
-export([init/1, callback_mode/0, idle/3, moving/3, doors/3, stopped/3]).
-compile({no_auto_import, [halt/2]}).

-type level() :: non_neg_integer().
-type data() :: #{level := level(), goal := level() | none, panel := pid()}.

-spec start(pid()) -> gen_statem:start_ret().
start(Panel) -> gen_statem:start(?MODULE, [Panel], []).

-spec request(pid(), level()) -> ok.
request(Lift, Level) -> gen_statem:cast(Lift, {request, Level}).

-spec position(pid()) -> {at, level()} | {passing, level()}.
position(Lift) -> gen_statem:call(Lift, position).

-spec halt(pid(), atom()) -> ok.
halt(Lift, Why) -> gen_statem:call(Lift, {halt, Why}).

-spec resume(pid()) -> ok.
resume(Lift) -> gen_statem:cast(Lift, resume).

callback_mode() -> state_functions.

-spec init([pid()]) -> {ok, idle, data()}.
init([Panel]) ->
    monitor(process, Panel),
    {ok, idle, #{level => 0, goal => none, panel => Panel}}.

-define(COMMON(State), State(Type, Event, Data) -> common(Type, Event, Data)).

idle(cast, {request, Level}, Data) ->
    {next_state, moving, Data#{goal := Level}, [{next_event, internal, step}]};
?COMMON(idle).

moving(internal, step, #{level := Level, goal := Level, panel := Panel} = Data) ->
    lift_panel:show(Panel, {arrived, Level}),
    {next_state, doors, Data#{goal := none}, [{state_timeout, 5, close}]};
moving(internal, step, _) ->
    {keep_state_and_data, [{state_timeout, 2, next_level}]};
moving(state_timeout, next_level, #{level := Level, goal := Goal} = Data) ->
    Next = if Goal > Level -> Level + 1; true -> max(0, Level - 1) end,
    {keep_state, Data#{level := Next}, [{next_event, internal, step}]};
moving({call, From}, position, #{level := Level}) ->
    {keep_state_and_data, [{reply, From, {passing, Level}}]};
?COMMON(moving).

doors(state_timeout, close, Data) ->
    {next_state, idle, Data};
?COMMON(doors).

stopped(cast, resume, Data) ->
    {next_state, idle, Data};
?COMMON(stopped).

common(cast, {request, _}, _) ->
    {keep_state_and_data, [postpone]};
common(cast, resume, _) ->
    keep_state_and_data;
common({call, From}, position, #{level := Level}) ->
    {keep_state_and_data, [{reply, From, {at, Level}}]};
common({call, From}, {halt, Why}, #{panel := Panel} = Data) ->
    lift_panel:show(Panel, {halted, Why}),
    {next_state, stopped, Data, [{reply, From, ok}]};
common(info, {'DOWN', _, process, _, _}, _) ->
    {stop, normal}.
