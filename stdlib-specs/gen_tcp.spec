-module(gen_tcp).

%% A packet is a string, a binary or part of an HTTP message, as the socket was set up.

recv(inet:socket(), non_neg_integer()) -> {ok, any()} + {error, closed + inet:posix()}.
recv(inet:socket(), non_neg_integer(), infinity) -> {ok, any()} + {error, closed + inet:posix()};
    (inet:socket(), non_neg_integer(), timeout()) -> {ok, any()} + {error, closed + timeout + inet:posix()}.

%% OTP's specs leave out `closed` for shutdown/2, and the bare `timeout` of the option send_timeout.

send(inet:socket(), iodata()) ->
    ok + {error, closed + inet:posix() + erlang:unsure(timeout + {timeout, any()})}.
shutdown(inet:socket(), read + write + read_write) -> ok + {error, closed + inet:posix()}.
