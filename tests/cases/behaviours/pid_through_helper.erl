%% level: default
-module(pid_through_helper).
-behaviour(gen_server).
-export([read/1, reset/1, bump/1, init/1, handle_call/3, handle_cast/2]).

read(Pid) -> call(Pid, read).
reset(Pid) -> call(Pid, reset).
bump(Pid) -> call(Pid, bmup).

call(Pid, Request) -> gen_server:call(Pid, Request, infinity). % expect warning: bad-message

init(N) -> {ok, N}.

handle_call(read, _, N) -> {reply, N, N};
handle_call(bump, _, N) -> {reply, ok, N + 1};
handle_call(reset, _, _) -> {reply, ok, 0}.

handle_cast(_, N) -> {noreply, N}.
