%% level: default
-module(statem_declared).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, handle_event/4]).
callback_mode() -> [handle_event_function, state_enter].
init([]) -> {ok, shut, 0}.
handle_event(enter, _, shut, _) -> keep_state_and_data;
handle_event(enter, _, open, N) -> {next_state, shut, N}; % expect warning: bad-return
handle_event(cast, open, shut, N) -> {next_state, open, N + 1};
handle_event(cast, shut, open, N) -> {next_state, shutt, N}; % expect warning: bad-return
handle_event(cast, reset, _, _) -> {keep_state, none}; % expect error: bad-return
handle_event(cast, lock, _, N) -> {keep_state, N}; % expect error: dead-clause
handle_event({call, From}, count, _, N) -> {keep_state_and_data, [{reply, From, {ok, N}}]}; % expect error: bad-return
handle_event({call, From}, state, State, _) -> gen_statem:reply(From, is_atom(State)), keep_state_and_data;
handle_event(_, _, _, _) -> keep_state_and_data.
