%% The functions of maps follow keys and shapes.
-module(map_lookups).
-export([by_kind/1, by_find/1, by_default/1, got_twice/1, updated/1, wrong_old/1, wrong_new/1,
         no_such_key/1, folded_options/1, merged_options/1, mapped/1, filtered/1, shadowed/1]).

-type sh() :: #{kind := circle, r := number()} | #{kind := sq, s := number()}.

-spec by_kind(sh()) -> number().
by_kind(S) -> case maps:get(kind, S) of circle -> maps:get(r, S); sq -> maps:get(s, S) end.

-spec by_find(sh()) -> number().
by_find(S) -> case maps:find(r, S) of {ok, R} -> R; error -> maps:get(s, S) end.

-spec by_default(sh()) -> number().
by_default(S) -> case maps:get(r, S, undefined) of undefined -> maps:get(s, S); R -> R end.

-spec got_twice(#{t := integer() | undefined}) -> integer().
got_twice(M) -> case maps:get(t, M) of undefined -> 0; _ -> maps:get(t, M) + 1 end.

-spec updated(#{a := integer(), b := binary()}) -> #{a := integer(), b := binary()}.
updated(M) -> maps:update_with(b, fun(B) -> <<B/binary, 1>> end, M).

-spec wrong_old(#{a := integer(), b := binary()}) -> #{a := integer(), b := binary()}.
wrong_old(M) -> maps:update_with(b, fun(B) -> B + 1 end, M). % expect error: bad-argument

-spec wrong_new(#{a := integer(), b := binary()}) -> #{a := integer(), b := binary()}.
wrong_new(M) -> maps:update_with(a, fun(B) -> integer_to_binary(B) end, M). % expect error: bad-return

-spec no_such_key(#{a := integer()}) -> #{a := integer()}.
no_such_key(M) -> maps:update_with(z, fun(B) -> B end, M). % expect error: bad-argument

-type cfg() :: #{host := string(), port := integer()}.

-spec folded_options([{host, string()} | {port, integer()}]) -> cfg().
folded_options(L) -> lists:foldl(fun({K, V}, M) -> M#{K => V} end, #{host => "", port => 0}, L).

-spec merged_options([{host, string()} | {port, integer()}]) -> cfg().
merged_options(L) -> maps:merge(#{host => "", port => 0}, maps:from_list(L)).

-spec mapped(cfg()) -> cfg().
mapped(C) -> maps:map(fun(port, P) -> P + 1; (host, H) -> "x" ++ H end, C).

-spec filtered(#{atom() => integer() | undefined}) -> #{atom() => integer()}.
filtered(M) -> maps:filter(fun(_, V) -> V =/= undefined end, M).

-spec shadowed(#{a => integer()}) -> integer().
shadowed(#{}) -> 0;
shadowed(#{a := A}) -> A. % expect error: dead-clause
