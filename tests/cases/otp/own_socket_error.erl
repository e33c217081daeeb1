%% level: default
-module(own_socket_error).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).
init(Socket) -> {ok, Socket}.
handle_call(_, _, Socket) -> {reply, Socket, Socket}.
handle_cast(_, Socket) -> {noreply, Socket}.
handle_info({tcp, Socket, Data}, Socket) -> gen_tcp:send(Socket, Data), {noreply, Socket}; % expect warning: unhandled-message
handle_info({tcp_closed, Socket}, Socket) -> {stop, normal, Socket}.
