%% level: default
%% Trapping exits with no links only gets terminate/2 called, and a `receive` may take a 'DOWN'.
-module(own_signals_taken).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
init([]) -> process_flag(trap_exit, true), {ok, 0}.
handle_call({await, Pid}, _, N) ->
    Ref = monitor(process, Pid),
    receive {'DOWN', Ref, _, _, Why} -> {reply, Why, N} end.
handle_cast(_, N) -> {noreply, N}.
