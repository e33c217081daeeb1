%% Since OTP 28

bformat(template(), [any()]) -> binary().
bformat(template(), [any()], limits()) -> binary().
bfwrite(template(), [any()]) -> binary().
bfwrite(template(), [any()], limits()) -> binary().
