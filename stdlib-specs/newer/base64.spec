%% Since OTP 26

-public_type base64_mode() = standard + urlsafe.
-public_type options() = #{padding => boolean(), mode => base64_mode()}.
-public_type encode_options() = options().
-public_type decode_options() = options().

encode(bytes(), options()) -> binary().
encode_to_string(bytes(), options()) -> [byte()].
decode(bytes(), options()) -> binary().
decode_to_string(bytes(), options()) -> [byte()].
mime_decode(bytes(), options()) -> binary().
mime_decode_to_string(bytes(), options()) -> [byte()].
