-module(gen_udp).

-type packet() = erlang:unsure(string() + binary()).
-type datagram() = {any(), 0..65535, packet()} + erlang:unsure({any(), 0..65535, [any()], packet()}).

recv(inet:socket(), non_neg_integer()) -> {ok, datagram()} + {error, closed + not_owner + inet:posix()}.
recv(inet:socket(), non_neg_integer(), timeout()) ->
    {ok, datagram()} + {error, closed + not_owner + timeout + inet:posix()}.
