-module(ssl).

%% A packet is a string, a binary or part of an HTTP message, as the socket was set up.

recv(any(), integer()) -> {ok, any()} + {error, any()}.
recv(any(), integer(), timeout()) -> {ok, any()} + {error, any()}.
