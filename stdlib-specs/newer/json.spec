-module(json).

%% Since OTP 27

-public_type encode_value() = number() + atom() + binary() + [encode_value()] + #{key() => encode_value()}.
%% The caller knows what kind of document it expects.
-public_type decode_value() = erlang:unsure(document()).
-public_type encoder() = fun(any(), any()) -> iodata() end.
-public_type formatter() = fun(any(), any(), any()) -> iodata() end.

-public_type from_binary_fun() = fun(binary()) -> any() end.
-public_type array_start_fun() = fun(any()) -> any() end.
-public_type array_push_fun() = fun(any(), any()) -> any() end.
-public_type array_finish_fun() = fun(any(), any()) -> {any(), any()} end.
-public_type object_start_fun() = fun(any()) -> any() end.
-public_type object_push_fun() = fun(any(), any(), any()) -> any() end.
-public_type object_finish_fun() = fun(any(), any()) -> {any(), any()} end.
-public_type decoders() = #{null => any(),
                            string => from_binary_fun(), integer => from_binary_fun(), float => from_binary_fun(),
                            array_start => array_start_fun(), array_push => array_push_fun(),
                            array_finish => array_finish_fun(),
                            object_start => object_start_fun(), object_push => object_push_fun(),
                            object_finish => object_finish_fun()}.
-abstype continuation_state() = tuple().

-type document() = number() + boolean() + null + binary() + [document()] + #{binary() => document()}.
-type key() = binary() + atom() + number().
-type text() = erlang:unsure(iodata()).
%% The value, the accumulator, and what is left of the input.
-type decoded() = {any(), any(), binary()}.

%% Decoding

decode(binary()) -> decode_value().
decode(binary(), any(), decoders()) -> decoded().
decode_start(binary(), any(), decoders()) -> decoded() + {continue, continuation_state()}.
decode_continue(end_of_input, continuation_state()) -> decoded();
               (binary(), continuation_state()) -> decoded() + {continue, continuation_state()}.

%% Encoding. With an encoder of its own, a caller may pass any term.

encode(encode_value()) -> text().
encode(any(), encoder()) -> text().
encode_value(any(), encoder()) -> text().
encode_atom(atom(), encoder()) -> text().
encode_binary(binary()) -> text().
encode_binary_escape_all(binary()) -> text().
encode_float(float()) -> text().
encode_integer(integer()) -> text().
encode_list([any()], encoder()) -> text().
encode_map(#{key() => any()}, encoder()) -> text().
encode_map_checked(#{key() => any()}, encoder()) -> text().
encode_key_value_list([{key(), any()}], encoder()) -> text().
encode_key_value_list_checked([{key(), any()}], encoder()) -> text().

%% The same, with indentation

format(encode_value()) -> text().
format(encode_value(), map()) -> text(); (any(), formatter()) -> text().
format(any(), formatter(), map()) -> text().
format_value(any(), formatter(), map()) -> text().
format_key_value_list([{key(), any()}], formatter(), map()) -> text().
format_key_value_list_checked([{key(), any()}], formatter(), map()) -> text().
