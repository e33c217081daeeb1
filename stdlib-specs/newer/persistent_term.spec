%% Since OTP 28

put_new(any(), any()) -> ok.
