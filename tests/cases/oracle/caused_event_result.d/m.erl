%% level: strict
%% The content of the machine's own timeout ends up in its data.
-module(m).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, handle_event/4]).
init(_) -> {ok, idle, #{}}.
callback_mode() -> handle_event_function.
handle_event(cast, _, idle, Data) ->
    {next_state, idle, Data, {state_timeout, 0, go}};
handle_event(state_timeout, Content, _, Data) ->
    {next_state, idle, Data#{last => Content}}. % expect warning: bad-return
