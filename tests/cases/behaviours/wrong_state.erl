%% level: default
%% The slip is blamed, not each later use of the state.
-module(wrong_state).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
-record(state, {n = 0}).
init([]) -> {ok, #state{}}.
handle_call(get, _, S) -> {reply, S#state.n, S}.
handle_cast(reset, _) -> {noreply, 0}. % expect warning: bad-return
