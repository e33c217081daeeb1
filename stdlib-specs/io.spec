-module(io).

-public_type device() = atom() + pid() + file:io_device().
-public_type standard_io() = standard_io.
-public_type standard_error() = standard_error.
-public_type user() = user.
-public_type format() = atom() + string() + binary().
-public_type server_no_data() = eof + {error, any()}.

%% Nested text in a format is printed as it stands, so the output of io_lib:format is a format.
-type template() = atom() + unicode:chardata().
%% A string or a binary, as the device was set up.
-type input() = erlang:unsure(string() + binary()).
-type located(T) = {ok, T, any()} + {eof, any()} + {error, any(), any()} + erlang:unsure(server_no_data()).

format(template()) -> ok.
format(template(), [any()]) -> ok.
format(device(), template(), [any()]) -> ok.
fwrite(template()) -> ok.
fwrite(template(), [any()]) -> ok.
fwrite(device(), template(), [any()]) -> ok.
nl() -> ok.
nl(device()) -> ok.
put_chars(unicode:chardata()) -> ok.
put_chars(device(), unicode:chardata()) -> ok.
write(any()) -> ok.
write(device(), any()) -> ok.

get_chars(template(), non_neg_integer()) -> input() + server_no_data().
get_chars(device(), template(), non_neg_integer()) -> input() + server_no_data().
get_line(template()) -> input() + server_no_data().
get_line(device(), template()) -> input() + server_no_data().
fread(template(), format()) -> {ok, [any()]} + server_no_data().
fread(device(), template(), format()) -> {ok, [any()]} + server_no_data().
read(template()) -> {ok, any()} + server_no_data().
read(device(), template()) -> {ok, any()} + server_no_data().
%% At the end of a file these give {eof, Location}; the bare atom comes only from an odd device.
read(device(), template(), erl_anno:location()) -> located(any()).
parse_erl_exprs(device(), template(), erl_anno:location()) -> located([erl_parse:abstract_expr()]).
scan_erl_form(device(), template(), erl_anno:location()) -> located([any()]).
scan_erl_form(device(), template(), erl_anno:location(), any()) -> located([any()]).

columns() -> {ok, pos_integer()} + {error, enotsup}.
columns(device()) -> {ok, pos_integer()} + {error, enotsup}.
rows() -> {ok, pos_integer()} + {error, enotsup}.
rows(device()) -> {ok, pos_integer()} + {error, enotsup}.
getopts() -> [{atom(), any()}] + erlang:unsure({error, any()}).
getopts(device()) -> [{atom(), any()}] + erlang:unsure({error, any()}).
setopts([atom() + {atom(), any()}]) -> ok + {error, any()}.
setopts(device(), [atom() + {atom(), any()}]) -> ok + {error, any()}.
printable_range() -> latin1 + unicode.
