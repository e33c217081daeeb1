-module(binary).

-abstype cp() = {am + ac + bm, reference()}.
-public_type part() = {non_neg_integer(), integer()}.

-type pattern() = binary() + [binary()] + cp().
-type found() = {non_neg_integer(), non_neg_integer()}.
-type replacement() = binary() + fun(binary()) -> binary() end.

at(binary(), non_neg_integer()) -> byte().
first(binary()) -> byte().
last(binary()) -> byte().
part(binary(), part()) -> binary().
part(binary(), non_neg_integer(), integer()) -> binary().
copy(binary()) -> binary().
copy(binary(), non_neg_integer()) -> binary().
longest_common_prefix([binary()]) -> non_neg_integer().
longest_common_suffix([binary()]) -> non_neg_integer().
referenced_byte_size(binary()) -> non_neg_integer().

bin_to_list(binary()) -> [byte()].
bin_to_list(binary(), part()) -> [byte()].
bin_to_list(binary(), non_neg_integer(), integer()) -> [byte()].
list_to_bin(iolist()) -> binary().
decode_unsigned(binary()) -> non_neg_integer().
decode_unsigned(binary(), big + little) -> non_neg_integer().
encode_unsigned(non_neg_integer()) -> binary().
encode_unsigned(non_neg_integer(), big + little) -> binary().
decode_hex(binary()) -> binary().
encode_hex(binary()) -> <<_:_*16>>.

compile_pattern(binary() + [binary()]) -> cp().
match(binary(), pattern()) -> found() + nomatch.
match(binary(), pattern(), [{scope, part()}]) -> found() + nomatch.
matches(binary(), pattern()) -> [found()].
matches(binary(), pattern(), [{scope, part()}]) -> [found()].
split(binary(), pattern()) -> [binary(), ...].
split(binary(), pattern(), [global + trim + trim_all + {scope, part()}]) -> [binary()].
replace(binary(), pattern(), replacement()) -> binary().
replace(binary(), pattern(), replacement(),
        [global + {scope, part()} + {insert_replaced, non_neg_integer() + [non_neg_integer()]}]) -> binary().
