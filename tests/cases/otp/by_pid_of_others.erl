%% level: default
%% Here they do not.
-module(by_pid_of_others).
-behaviour(gen_server).
-export([get/1, pause/1, resume/1, init/1, handle_call/3, handle_cast/2]).
get(Pid) -> gen_server:call(Pid, get).
pause(Worker) -> gen_server:call(Worker, pause).
resume(Worker) -> gen_server:call(Worker, resume).
init([]) -> {ok, 0}.
handle_call(get, _, N) -> {reply, N, N}.
handle_cast(_, N) -> {noreply, N}.
