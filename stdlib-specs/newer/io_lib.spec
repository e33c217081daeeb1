%% Since OTP 28

-public_type format_options() = limits().

bformat(template(), [any()]) -> binary().
bformat(template(), [any()], limits()) -> binary().
bfwrite(template(), [any()]) -> binary().
bfwrite(template(), [any()], limits()) -> binary().
bwrite(any()) -> binary().
bwrite(any(), [{atom(), any()}]) -> binary().
bwrite_string(unicode:chardata(), char() + []) -> binary().
bwrite_string(unicode:chardata(), char() + [], latin1 + unicode) -> binary().
