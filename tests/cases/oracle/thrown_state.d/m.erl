%% level: strict
%% A thrown result may hold any state.
-module(m).
-behaviour(gen_server).
-export([init/1, handle_call/3]).
init(_) -> {ok, error}.
handle_call(2, _, _) -> throw(a);
handle_call(set, _, S) -> if S > S -> {reply, ok, a} end. % expect warning: unmatched-value
