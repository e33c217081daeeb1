-module(base64).

-type bytes() = binary() + [byte()].

encode(bytes()) -> binary().
encode_to_string(bytes()) -> [byte()].
decode(bytes()) -> binary().
decode_to_string(bytes()) -> [byte()].
mime_decode(bytes()) -> binary().
mime_decode_to_string(bytes()) -> [byte()].
