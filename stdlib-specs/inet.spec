-module(inet).

%% OTP 25's own type lacks `nxdomain`, which whatever takes a host name can return.
-public_type posix() =
    eaddrinuse + eaddrnotavail + eafnosupport + ealready + econnaborted + econnrefused + econnreset
    + edestaddrreq + ehostdown + ehostunreach + einprogress + eisconn + emsgsize + enetdown + enetunreach
    + enopkg + enoprotoopt + enotconn + enotty + enotsock + eproto + eprotonosupport + eprototype
    + esocktnosupport + etimedout + ewouldblock + exbadport + exbadseq + nxdomain + file:posix().

%% A name server's own complaints are passed on.
-type resolved(T) = {ok, T} + {error, posix() + erlang:unsure(timeout + formerr + servfail + refused)}.
-type host() = atom() + string() + ip().
%% Only a socket that was opened on a local address has any other kind.
-type address() = {ip(), 0..65535} + erlang:unsure({local + unspec + undefined, any()}).
-type ip() = {byte(), byte(), byte(), byte()}
           + {0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535, 0..65535}.

peername(gen_tcp:socket()) -> {ok, address()} + {error, any()}.
sockname(gen_tcp:socket()) -> {ok, address()} + {error, any()}.
ntoa(ip()) -> string(); (any()) -> {error, einval}.
format_error(atom()) -> string().

getaddr(host(), inet:address_family()) -> resolved(erlang:unsure(ip())).
getaddr(host(), inet:address_family(), timeout()) -> resolved(erlang:unsure(ip())).
getaddrs(host(), inet:address_family()) -> resolved([erlang:unsure(ip())]).
getaddrs(host(), inet:address_family(), timeout()) -> resolved([erlang:unsure(ip())]).
gethostbyaddr(host()) -> resolved(inet:hostent()).
gethostbyaddr(host(), timeout()) -> resolved(inet:hostent()).
gethostbyname(host()) -> resolved(inet:hostent()).
gethostbyname(host(), inet:address_family()) -> resolved(inet:hostent()).
gethostbyname(host(), inet:address_family(), timeout()) -> resolved(inet:hostent()).
