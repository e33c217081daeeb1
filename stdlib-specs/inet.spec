-module(inet).

%% Only a socket that was opened on a local address has any other kind.
-type address() = {ip(), 0..65535} + erlang:unsure({local + unspec + undefined, any()}).
-type ip() = {byte(), byte(), byte(), byte()}
           + {0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535}.

peername(gen_tcp:socket()) -> {ok, address()} + {error, any()}.
sockname(gen_tcp:socket()) -> {ok, address()} + {error, any()}.
ntoa(ip()) -> string(); (any()) -> {error, einval}.
