%% Since OTP 27

read_file(name_all(), [raw]) -> {ok, binary()} + failure().

-public_type file_descriptor() = fd().
