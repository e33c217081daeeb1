-module(code).

%% Callers mostly name their own application, which is sure to exist.
-type folder() = file:filename() + erlang:unsure({error, bad_name}).

root_dir() -> file:filename().
lib_dir() -> file:filename().
lib_dir(atom() + string()) -> folder().
lib_dir(atom(), atom()) -> folder().
priv_dir(atom() + string()) -> folder().
which(module()) -> file:filename() + non_existing + erlang:unsure(preloaded + cover_compiled).
ensure_loaded(module()) -> {module, module()} + {error, embedded + badfile + nofile + on_load_failure}.
