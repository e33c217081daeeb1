-module(io_lib).

-public_type chars() = [char() + chars()].
-public_type latin1_string() = [byte()].
-public_type chars_limit() = integer().

-type template() = io:format() + chars().
%% Binaries nested in a format are passed on as they stand.
-type mixed() = unicode:charlist().
-type limits() = [{chars_limit, chars_limit()}].
-type depth() = -1 + non_neg_integer().

format(template(), [any()]) -> chars(); (mixed(), [any()]) -> erlang:unsure(mixed()).
format(template(), [any()], limits()) -> chars(); (mixed(), [any()], limits()) -> erlang:unsure(mixed()).
fwrite(template(), [any()]) -> chars(); (mixed(), [any()]) -> erlang:unsure(mixed()).
fwrite(template(), [any()], limits()) -> chars(); (mixed(), [any()], limits()) -> erlang:unsure(mixed()).
fread(string(), string()) ->
    {ok, [any()], string()} + {more, string(), non_neg_integer(), [any()]} + {error, {fread, any()}}.

nl() -> string().
print(any()) -> chars().
print(any(), non_neg_integer(), non_neg_integer(), depth()) -> chars().
write(any()) -> chars().
write(any(), depth() + [{atom(), any()}]) -> chars().
write_atom(atom()) -> string().
write_char(char()) -> string().
write_string(string()) -> string().

char_list(any()) -> boolean().
deep_char_list(any()) -> boolean().
latin1_char_list(any()) -> boolean().
deep_latin1_char_list(any()) -> boolean().
printable_list(any()) -> boolean().
printable_latin1_list(any()) -> boolean().
printable_unicode_list(any()) -> boolean().
