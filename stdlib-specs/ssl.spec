-module(ssl).

%% The extensions come only with {handshake, hello}.
-type connected() = {ok, ssl:sslsocket()} + {error, any()}
                  + erlang:unsure({ok, ssl:sslsocket(), map()} + {option_not_a_key_value_tuple, any()}).

%% A packet is a string, a binary or part of an HTTP message, as the socket was set up.

recv(any(), integer()) -> {ok, any()} + {error, any()}.
recv(any(), integer(), timeout()) -> {ok, any()} + {error, any()}.

%% The options grow with each release, and take more than is declared, such as a binary for a file.

connect(any(), [any()]) -> connected().
connect(any(), any(), any()) -> connected().
connect(any(), inet:port_number(), [any()], timeout()) -> connected().
