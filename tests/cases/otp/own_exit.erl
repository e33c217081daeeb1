%% level: default
-module(own_exit).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
init([]) -> process_flag(trap_exit, true), {ok, 0}.
handle_call({run, Fun}, _, N) -> {reply, spawn_link(Fun), N}. % expect warning: unhandled-message
handle_cast(_, N) -> {noreply, N}.
