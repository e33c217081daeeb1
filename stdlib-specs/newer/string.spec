%% Since OTP 27

jaro_similarity(text(), text()) -> float().
