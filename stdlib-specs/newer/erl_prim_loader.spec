-module(erl_prim_loader).

%% Since OTP 27

read_file(string()) -> {ok, binary()} + error.
