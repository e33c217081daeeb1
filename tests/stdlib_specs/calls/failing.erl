%% The near neighbours of the calls in working.erl. Each must raise, and each must get an error.
-module(failing).
-compile([export_all, nowarn_export_all]).

key_of_no_list() -> lists:keyfind(a, 1, #{a => 1}).
key_at_no_index() -> lists:keydelete(a, first, [{a, 1}]).
key_found_is_a_tuple() -> 1 = lists:keyfind(a, 1, [1, {a, 2}]).
key_search_finds_a_tuple() -> {value, 1} = lists:keysearch(a, 1, [1, {a, 2}]).
key_store_no_tuple() -> lists:keystore(a, 1, [], a).
key_map_no_tuple() -> lists:keymap(fun(X) -> X end, 1, [a]).
key_sort_no_tuple() -> lists:keysort(1, [b, a]).
append_to_no_list() -> lists:append(<<"a">>, "b").
format_no_text() -> io_lib:format({text}, []).
substr_of_binary() -> string:substr(<<"ab">>, 1, 1).
len_of_binary() -> string:len(<<"ab">>).
seconds_of_text() -> timer:seconds("1").
sleep_for_a_float() -> timer:sleep(timer:seconds(0.5)).
time_with_a_float() -> calendar:time_to_seconds({0, 0, 0.5}).
day_zero() -> calendar:datetime_to_gregorian_seconds({{2000, 1, 0}, {0, 0, 0}}).
unknown_setting() -> ets:setopts(ets:new(table, []), {protection, open}).
bare_write_mode() -> file:write_file("scratch", "", append).
binary_wildcard() -> filelib:wildcard(<<"*">>).
binary_variable() -> os:getenv(<<"HOME">>).
binary_value() -> os:putenv("FAILING", <<"yes">>).
binary_application() -> code:priv_dir(<<"kernel">>).
reply_to_a_pid() -> gen_server:reply(self(), ok).
