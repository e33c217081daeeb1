%% level: default
%% A +mbox need not list what the server causes itself, and those clauses are checked too.
-module(own_beside_mbox).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).
init([]) -> self() ! {load, "three"}, {ok, 0, 50}.
handle_call({watch, Pid}, _, N) -> monitor(process, Pid), {reply, ok, N}.
handle_cast(_, N) -> {noreply, N}.
handle_info(ping, N) -> {noreply, N};
handle_info(timeout, N) -> {noreply, N};
handle_info({'DOWN', _, process, _, _}, N) -> {noreply, N - 1};
handle_info({load, More}, _) -> {noreply, More}; % expect error: bad-return
handle_info({'EXIT', _, _}, N) -> {noreply, N}. % expect error: dead-clause
