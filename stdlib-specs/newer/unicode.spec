%% Since OTP 29

-public_type category() = {atom(), atom()}.

category(char()) -> category().
is_id_continue(char()) -> boolean().
is_id_start(char()) -> boolean().
is_whitespace(char()) -> boolean().
