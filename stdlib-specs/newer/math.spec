%% Since OTP 26

tau() -> float().
