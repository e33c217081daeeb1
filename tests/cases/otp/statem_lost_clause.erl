%% level: default
%% Every other state takes every request, and `enter`.
-module(statem_lost_clause).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, off/3, on/3, broken/3]).
callback_mode() -> [state_functions, state_enter].
init([]) -> {ok, off, 0}.
off(enter, _, _) -> keep_state_and_data;
off(cast, _, N) -> {next_state, on, N}.
on(enter, _, _) -> keep_state_and_data; % expect warning: unhandled-message
on(cast, flip, N) -> {next_state, broken, N}.
broken(cast, _, N) -> {next_state, off, N}. % expect warning: unhandled-message
