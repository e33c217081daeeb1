-module(zip).

%% Since OTP 26

zip_get_crc32(file:name(), zip:handle()) -> {ok, non_neg_integer()} + {error, any()}.
