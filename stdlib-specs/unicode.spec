-module(unicode).

-public_type chardata() = charlist() + binary().
-public_type charlist() = maybe_improper_list(char() + binary() + charlist(), binary()).
-public_type unicode_binary() = binary().
-public_type external_chardata() = chardata().
-public_type external_charlist() = charlist().
-public_type latin1_char() = byte().
-public_type latin1_binary() = binary().
-public_type latin1_chardata() = iodata().
-public_type latin1_charlist() = iolist().
-public_type encoding() = latin1 + unicode + utf8 + utf16 + utf32 + {utf16 + utf32, big + little}.

%% Valid text always converts, and no type tells valid text from the rest.
-type converted(T) = T + erlang:unsure({error, T, any()} + {incomplete, T, binary()}).
-type normalised(T) = T + erlang:unsure({error, T, any()}).

characters_to_binary(chardata()) -> converted(binary()).
characters_to_binary(chardata(), encoding()) -> converted(binary()).
characters_to_binary(chardata(), encoding(), encoding()) -> converted(binary()).
characters_to_list(chardata()) -> converted(string()).
characters_to_list(chardata(), encoding()) -> converted(string()).
characters_to_nfc_binary(chardata()) -> normalised(binary()).
characters_to_nfc_list(chardata()) -> normalised(string()).
characters_to_nfd_binary(chardata()) -> normalised(binary()).
characters_to_nfd_list(chardata()) -> normalised(string()).
characters_to_nfkc_binary(chardata()) -> normalised(binary()).
characters_to_nfkc_list(chardata()) -> normalised(string()).
characters_to_nfkd_binary(chardata()) -> normalised(binary()).
characters_to_nfkd_list(chardata()) -> normalised(string()).

bom_to_encoding(binary()) -> {latin1 + utf8 + {utf16 + utf32, big + little}, 0..4}.
encoding_to_bom(encoding()) -> binary().
