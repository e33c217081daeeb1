%% level: default
%% The other requests show that these pids are the module's own servers.
-module(by_pid).
-behaviour(gen_server).
-export([get/1, add/2, reset/1, init/1, handle_call/3, handle_cast/2]).
get(Pid) -> gen_server:call(Pid, get).
add(Pid, N) -> gen_server:cast(Pid, {add, N}).
reset(Pid) -> gen_server:call(Pid, rest). % expect warning: bad-message
init([]) -> {ok, 0}.
handle_call(get, _, N) -> {reply, N, N};
handle_call(reset, _, _) -> {reply, ok, 0};
handle_call(_, _, N) -> {reply, {error, unknown}, N}.
handle_cast({add, More}, N) -> {noreply, N + More}.
