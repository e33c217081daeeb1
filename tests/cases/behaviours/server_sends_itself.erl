%% level: default
%% Each of these kills the server with function_clause.
-module(server_sends_itself).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).
init([]) -> erlang:send_after(10, self(), tock), {ok, 0}. % expect error: bad-message
handle_call(_, _, S) -> self() ! tock, {reply, ok, S}. % expect error: bad-message
handle_cast(_, S) -> {noreply, S}.
handle_info(tick, S) ->
    Me = self(),
    spawn(fun() -> Me ! tock end), % expect error: bad-message
    {noreply, S}.
