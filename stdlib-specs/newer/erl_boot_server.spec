-module(erl_boot_server).

%% Since OTP 28

start([any()], map()) -> {ok, pid()} + {error, any()}.
start_link([any()], map()) -> {ok, pid()} + {error, any()}.
