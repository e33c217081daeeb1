-module(inet_res).

%% Since OTP 28

-type found() = {ok, any()} + {error, any()}.

getbyname(atom() + string(), atom(), [any()], timeout()) -> found().
gethostbyaddr(inet:ip_address(), [any()], timeout()) -> found().
gethostbyname(atom() + string(), inet:address_family(), [any()], timeout()) -> found().
