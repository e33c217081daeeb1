%% Parts of one alternative stay together.
-module(tag_and_value).
-export([passed_on/1, rebuilt/1, module_and_value/1, never_both/2]).

-spec passed_on({int, integer()} | {bin, binary()}) -> integer().
passed_on({T, V}) -> e2(T, V).

e2(int, V) -> V;
e2(bin, V) -> byte_size(V).

-spec rebuilt({int, integer()} | {bin, binary()}) -> {int, integer()} | {bin, binary()}.
rebuilt({T, V}) -> {T, V}.

-spec module_and_value(boolean()) -> integer().
module_and_value(B) -> {M, V} = case B of true -> {sets, sets:new()}; false -> {gb_sets, gb_sets:new()} end, M:size(V).

-spec never_both(integer() | undefined, integer() | undefined) -> integer().
never_both(undefined, undefined) -> 0;
never_both(A, B) -> pick(A, B).

pick(undefined, B) -> B;
pick(A, _) -> A.
