-module(filelib).

is_dir(file:name_all()) -> boolean().
is_file(file:name_all()) -> boolean().
is_regular(file:name_all()) -> boolean().
file_size(file:name_all()) -> non_neg_integer().
last_modified(file:name_all()) -> file:date_time() + 0.
ensure_dir(file:name_all()) -> ok + {error, file:posix()}.
ensure_path(file:name_all()) -> ok + {error, file:posix()}.
wildcard(file:name()) -> [file:filename()].
wildcard(file:name(), file:name()) -> [file:filename()].
fold_files(file:name(), string(), boolean(), fun(file:filename(), Acc) -> Acc end, Acc) -> Acc.
