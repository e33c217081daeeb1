-module(filelib).

is_dir(file:name_all()) -> boolean().
is_file(file:name_all()) -> boolean().
is_regular(file:name_all()) -> boolean().
file_size(file:name_all()) -> non_neg_integer().
last_modified(file:name_all()) -> file:date_time() + 0.
ensure_dir(file:name_all()) -> ok + {error, file:posix() + erlang:unsure(badarg)}.
ensure_path(file:name_all()) -> ok + {error, file:posix() + erlang:unsure(badarg)}.
wildcard(file:name()) -> [file:filename()].
wildcard(file:name(), file:name()) -> [file:filename()].
%% The names are binaries if the folder's is one.
fold_files(file:name_all(), unicode:chardata(), boolean(),
           fun(erlang:unsure(file:filename_all()), Acc) -> Acc end, Acc) -> Acc.
