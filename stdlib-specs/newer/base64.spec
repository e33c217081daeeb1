%% Since OTP 26

-type options() = #{padding => boolean(), mode => standard + urlsafe}.

encode(bytes(), options()) -> binary().
encode_to_string(bytes(), options()) -> [byte()].
decode(bytes(), options()) -> binary().
decode_to_string(bytes(), options()) -> [byte()].
