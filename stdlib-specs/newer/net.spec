-module(net).

%% Since OTP 27

getservbyname(atom() + string()) -> {ok, 0..65535} + {error, any()}.
getservbyname(atom() + string(), any()) -> {ok, 0..65535} + {error, any()}.
getservbyport(0..65535) -> {ok, any()} + {error, any()}.
getservbyport(0..65535, any()) -> {ok, any()} + {error, any()}.
