%% The state is the tail of the next one.
-module(state_as_tail).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_info/2]).
init(_) -> {ok, []}.
handle_call(_, _, S) -> {reply, 1, [0 | S]}.
handle_info(_, S) -> {noreply, seen(S)}.
seen([0 | Rest]) -> Rest;
seen([]) -> [].
