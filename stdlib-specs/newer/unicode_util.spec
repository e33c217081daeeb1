%% Since OTP 26

is_wide(string:grapheme_cluster()) -> boolean().
