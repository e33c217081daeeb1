%% level: strict
%% Extra is not the state, and neither is that of another module's loop.
-module(upgrades).
-behaviour(gen_server).
-export([init/1, handle_cast/2, code_change/3, become/0]).
init(_) -> {ok, 0}.
handle_cast(add, N) -> {noreply, N + 1}.
code_change(_, N, []) -> {ok, N};
code_change(_, N, {scale, _}) -> {ok, N}.
become() -> gen_server:enter_loop(other_server, [], #{}).
