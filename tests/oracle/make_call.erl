%% The operations that programs use, as {Format, Parameters, Result} over two types.
-module(make_call).
-export([all/2]).

-include("model.hrl").

-define(MAP, ?TABLE(any, any)).

all(A, B) -> built_in(A, B) ++ library(A, B) ++ syntax(A, B).

%% Every pure entry of the table in src/engine/builtin.c.
built_in(A, B) ->
    Pairs = ?LIST({tuple, [A, B]}),
    Or = fun(Type, Atom) -> {union, [Type, {atom, Atom}]} end,
    [{["(~s ", Operator, " ~s)"], [Type, Type], Type} || Operator <- ["+", "-", "*"], Type <- [?INTEGER, ?NUMBER]] ++
    [{["(~s ", Operator, " ~s)"], [?INTEGER, ?INTEGER], ?INTEGER}
     || Operator <- ["div", "rem", "band", "bor", "bxor", "bsl", "bsr"]] ++
    [{["(~s ", Operator, " ~s)"], [?NATURAL, ?POSITIVE], ?NATURAL}
     || Operator <- ["+", "*", "div", "rem", "band", "bsr"]] ++
    [{"(~s / ~s)", [?NUMBER, ?NUMBER], float},
     {"(~s * ~s)", [float, ?NUMBER], float},
     {"(- ~s)", [?NUMBER], ?NUMBER},
     {"(+ ~s)", [?NUMBER], ?NUMBER},
     {"(bnot ~s)", [?INTEGER], ?INTEGER},
     {"abs(~s)", [?INTEGER], ?NATURAL},
     {"abs(~s)", [?NUMBER], ?NUMBER},
     {"min(~s, ~s)", [A, A], A},
     {"max(~s, ~s)", [A, B], {union, [A, B]}},
     {"min(~s, ~s)", [?NUMBER, ?NUMBER], ?NUMBER},
     {"rand:uniform(~s)", [?POSITIVE], ?POSITIVE},

     {"element(2, ~s)", [{tuple, [B, A]}], A},
     {"element(~s, ~s)", [{int, 1, 2}, {tuple, [A, A, B]}], A},
     {"element(~s, ~s)", [?POSITIVE, tuple], any},
     {"setelement(1, ~s, ~s)", [{tuple, [any, B]}, A], {tuple, [A, B]}},
     {"setelement(~s, ~s, ~s)", [?POSITIVE, tuple, A], tuple},
     {"tuple_size(~s)", [tuple], ?NATURAL},
     {"list_to_tuple(~s)", [?LIST(A)], tuple},
     {"list_to_tuple([~s, ~s])", [A, B], {tuple, [A, B]}},
     {"tuple_to_list(~s)", [{tuple, [A, A]}], ?NONEMPTY(A)},
     {"tuple_to_list(~s)", [tuple], ?LIST(any)},

     {"(~s ++ ~s)", [?LIST(A), ?LIST(A)], ?LIST(A)},
     {"(~s ++ ~s)", [?LIST(A), B], any},
     {"length(~s)", [?LIST(B)], ?NATURAL},
     {"hd(~s)", [?NONEMPTY(A)], A},
     {"tl(~s)", [?NONEMPTY(A)], ?LIST(A)},
     {"lists:keyfind(~s, 1, ~s)", [A, Pairs], Or({tuple, [A, B]}, false)},
     {"lists:keyfind(~s, ~s, ~s)", [any, ?POSITIVE, ?LIST(any)], Or(tuple, false)},
     {"lists:keysearch(~s, 2, ~s)", [B, Pairs], Or({tuple, [{atom, value}, {tuple, [A, B]}]}, false)},
     {"lists:keytake(~s, 1, ~s)", [A, Pairs], Or({tuple, [{atom, value}, {tuple, [A, B]}, Pairs]}, false)},

     {"map_get(a, ~s)", [{map, [{required, {atom, a}, A}, {optional, {atom, b}, B}]}], A},
     {"maps:get(~s, ~s)", [make_type:key(), ?MAP], any},
     {"maps:get(~s, ~s, ~s)", [B, ?TABLE(B, A), A], A},
     {"maps:get(~s, ~s, ~s)", [atom, ?MAP, A], any},
     {"maps:find(~s, ~s)", [B, ?TABLE(B, A)], {named, option, [A]}},
     {"maps:take(~s, ~s)", [atom, ?MAP], Or({tuple, [any, ?MAP]}, error)},
     {"maps:put(~s, ~s, ~s)", [B, A, ?TABLE(B, A)], ?TABLE(B, A)},
     {"maps:put(~s, ~s, ~s)", [atom, A, ?MAP], ?MAP},
     {"maps:update(~s, ~s, ~s)", [atom, A, ?MAP], ?MAP},
     {"maps:remove(~s, ~s)", [B, ?TABLE(B, A)], ?TABLE(B, A)},
     {"maps:remove(~s, ~s)", [atom, ?MAP], ?MAP},
     {"maps:merge(~s, ~s)", [?MAP, ?MAP], ?MAP},

     {"binary_part(~s, 0, 1)", [{bits, 8, 8}], ?BINARY},
     {"apply(~s, [~s])", [{arrow, [B], A}, B], A}].

%% These go through the shipped specs. All are total on the arguments that their specs allow.
library(A, B) ->
    [{"(~s)(~s)", [{arrow, [B], A}, B], A},
     {"lists:foldl(~s, ~s, ~s)", [{arrow, [B, A], A}, A, ?LIST(B)], A},
     {"lists:last(~s)", [?NONEMPTY(A)], A},
     {"lists:map(~s, ~s)", [{arrow, [B], A}, ?LIST(B)], ?LIST(A)},
     {"lists:filter(~s, ~s)", [{arrow, [A], ?BOOLEAN}, ?LIST(A)], ?LIST(A)},
     {"lists:flatmap(~s, ~s)", [{arrow, [B], ?LIST(A)}, ?LIST(B)], ?LIST(A)},
     {"lists:reverse(~s)", [?LIST(A)], ?LIST(A)},
     {"lists:sort(~s)", [?NONEMPTY(A)], ?NONEMPTY(A)},
     {"(~s -- ~s)", [?LIST(A), ?LIST(A)], ?LIST(A)},
     {"lists:member(~s, ~s)", [B, ?LIST(B)], ?BOOLEAN},
     {"lists:sum(~s)", [?LIST(?INTEGER)], ?INTEGER},
     {"maps:values(~s)", [?TABLE(B, A)], ?LIST(A)},
     {"maps:keys(~s)", [?TABLE(A, B)], ?LIST(A)},
     {"maps:from_list(~s)", [?LIST({tuple, [B, A]})], ?TABLE(B, A)},
     {"maps:fold(fun(_, V, Sum) -> [V | Sum] end, [], ~s)", [?TABLE(B, A)], ?LIST(A)},
     {"round(~s)", [?NUMBER], ?INTEGER},
     {"float(~s)", [?NUMBER], float},
     {"atom_to_binary(~s)", [atom], ?BINARY},
     {"binary_to_list(~s)", [?BINARY], ?LIST(?BYTE)}].

syntax(A, B) ->
    Entry = fun(Need) -> {map, [{Need, {atom, a}, A}, {optional, {atom, b}, B}]} end,
    [{"(~s)", [A], A},
     {"[{E} || E <- ~s]", [?NONEMPTY(A)], ?NONEMPTY({tuple, [A]})},
     {"(fun(Es, Least) -> [E || E <- Es, E > Least] end)(~s, ~s)", [?LIST(A), A], ?LIST(A)},
     {"[E || {E} <- ~s]", [?LIST({union, [{tuple, [A]}, {atom, a}]})], ?LIST(A)},
     {"<< <<E:4>> || <<E>> <= (~s) >>", [?BINARY], {bits, 0, 4}},
     {"(~s)#{a := ~s}", [Entry(required), A], Entry(required)},
     {"(~s)#{a => ~s}", [Entry(optional), A], Entry(required)},
     {"(~s)#{~s => ~s}", [?MAP, atom, A], ?MAP},
     {"#{a => ~s, ~s => ~s}", [A, atom, A], ?TABLE(atom, A)},
     {"(~s andalso ~s)", [?BOOLEAN, A], {union, [{atom, false}, A]}},
     {"(~s == ~s)", [A, A], ?BOOLEAN},
     {"<<(~s)/binary, (~s):16, \"a\">>", [?BINARY, ?INTEGER], {bits, 8, 8}},
     {"<<(~s)/bits, (~s)/float>>", [?BITSTRING, ?NUMBER], ?BITSTRING},
     {"<<(~s):(~s band 7)/unit:8>>", [?INTEGER, ?INTEGER], ?BINARY},
     {"<<(~s):((~s band 3) * 8)>>", [?INTEGER, ?INTEGER], ?BINARY},
     {"(fun(K, M, _) when is_map_key(K, M) -> map_get(K, M); (_, _, D) -> D end)(~s, ~s, ~s)", [B, ?TABLE(B, A), A], A},
     {"<<(~s band 1023)/utf8>>", [?INTEGER], ?BINARY}].
