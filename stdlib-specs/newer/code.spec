%% Since OTP 26

-type caching() = cache + nocache.
-type path_outcome() = true + {error, bad_directory}.

add_path(file:name(), caching()) -> path_outcome().
add_patha(file:name(), caching()) -> path_outcome().
add_pathz(file:name(), caching()) -> path_outcome().
add_paths([file:name()], caching()) -> ok.
add_pathsa([file:name()], caching()) -> ok.
add_pathsz([file:name()], caching()) -> ok.
set_path([file:name()], caching()) -> path_outcome().
replace_path(file:name(), file:name(), caching()) -> true + {error, any()}.
del_paths([file:name()]) -> ok.
clear_cache() -> ok.

%% Since OTP 27

-public_type coverage_mode() = none + function + function_counters + line + line_coverage + line_counters.

coverage_support() -> boolean().
get_coverage(function + line + cover_id_line, module()) -> [{any(), any()}].
get_coverage_mode() -> erlang:unsure(coverage_mode()).
get_coverage_mode(module()) -> erlang:unsure(coverage_mode()).
set_coverage_mode(coverage_mode()) -> erlang:unsure(coverage_mode()).
reset_coverage(module()) -> ok.
get_doc(module(), map()) -> {ok, any()} + {error, any()}.

%% Since OTP 28

-public_type debug_info() = [{pos_integer(), any()}].

get_debug_info(module()) -> debug_info() + none.
