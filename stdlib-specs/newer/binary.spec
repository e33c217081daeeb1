%% Since OTP 26

encode_hex(binary(), lowercase + uppercase) -> binary().

%% Since OTP 28

join([binary()], binary()) -> binary().
