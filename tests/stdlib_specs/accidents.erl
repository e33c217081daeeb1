%% The calls outside a shipped spec that return by accident. The specs go on refusing these, since
%% such a call is a slip whose result is of no use. Whatever works by design belongs in the spec.
-module(accidents).
-export([is_accident/3]).

%% The function stops before the end of the list, or never looks at it.
is_accident(_, {_, tail}, _) -> true;
%% An integer that is no character is copied like one.
is_accident({Module, _, _}, _, Term)
  when is_number(Term), Module =:= string orelse Module =:= unicode orelse Module =:= unicode_util
                        orelse Module =:= filename orelse Module =:= io_lib -> true;
%% The term happens to look like the inside of an abstract type.
is_accident({sets, _, _}, _, Term) when is_map(Term) -> true;
is_accident({gb_sets, _, _}, _, {_, _}) -> true;
%% A list of one is handed back unread.
is_accident({_, Function, _}, {_, whole}, [_])
  when Function =:= append; Function =:= intersection; Function =:= keysort; Function =:= merge;
       Function =:= ukeysort; Function =:= umerge; Function =:= union -> true;
is_accident({Module, Function, _}, {Index, _}, _) ->
    lists:member({Module, Function, Index}, ignored_options() ++ unread() ++ unchecked_text()).

%% An unknown option is passed over, so a misspelt one does nothing.
ignored_options() ->
    [{calendar, system_time_to_rfc3339, 2}, {io_lib, format, 3}, {io_lib, fwrite, 3}, {io_lib, write, 2},
     {proplists, expand, 1}, {sets, from_list, 2}, {sets, new, 1}].

%% The argument, or a part of it, is only compared, counted, multiplied or handed back.
unread() ->
    [{binary, referenced_byte_size, 1}, {calendar, now_to_datetime, 1}, {calendar, now_to_local_time, 1},
     {calendar, now_to_universal_time, 1}, {dict, append_list, 2}, {erlang, decode_packet, 2},
     {erlang, is_record, 3}, {gb_sets, is_empty, 1}, {gb_trees, is_empty, 1}, {orddict, append_list, 2},
     {orddict, is_empty, 1}, {orddict, size, 1}, {orddict, to_list, 1}, {ordsets, is_empty, 1},
     {ordsets, to_list, 1}, {timer, now_diff, 1}, {timer, now_diff, 2}].

%% What is not a character matches nothing or is copied, so nested text gives a wrong answer.
unchecked_text() ->
    [{string, Function, Index}
     || Function <- [centre, chars, chr, concat, cspan, is_empty, left, pad, rchr, replace, right, span, strip,
                     sub_word, to_lower, to_upper, tokens, words],
        Index <- [1, 2, 3, 4]]
    ++ [{filename, Function, Index} || Function <- [append, flatten, pathtype], Index <- [1, 2]]
    ++ [{filename, basename, 2}, {filename, rootname, 2}, {io_lib, write_string, 1}].
