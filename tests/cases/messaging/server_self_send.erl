-module(server_self_send).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

init([]) -> self() ! warm_up, {ok, 0}. % expect warning: bad-message
handle_call(_, _, N) -> {reply, N, N}.
handle_cast(reset, N) -> self() ! {set, zero}, {noreply, N}; % expect error: bad-message
handle_cast(_, N) -> self() ! {set, 1}, {noreply, N}.
handle_info({set, N}, _) -> {noreply, N};
handle_info(_, N) -> {noreply, N}.
