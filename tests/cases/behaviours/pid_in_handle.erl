%% level: default
-module(pid_in_handle).
-behaviour(gen_server).
-export([read/1, reset/1, bump/1, init/1, handle_call/3, handle_cast/2]).

-record(handle, {pid}).

read(#handle{pid = Pid}) -> gen_server:call(Pid, read).
reset(Handle) -> gen_server:call(Handle#handle.pid, reset).
bump(#handle{pid = Pid}) -> gen_server:cast(Pid, bmup). % expect warning: bad-message

init(N) -> {ok, N}.

handle_call(read, _, N) -> {reply, N, N};
handle_call(reset, _, _) -> {reply, ok, 0}.

handle_cast(bump, N) -> {noreply, N + 1}.
