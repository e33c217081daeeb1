%% Lengths, membership and predicates narrow lists and their elements.
-module(list_tests).
-export([by_length/1, wrong_arity/1, second/1, saved_length/1, fold_of_some/1, after_skips/1,
         before_skip/1, searched/1, member/1]).

-spec by_length([integer()]) -> integer().
by_length(L) -> case length(L) of 0 -> 0; N -> lists:max(L) div N end.

-spec wrong_arity([integer()]) -> integer().
wrong_arity(L) -> lists:foldl(fun(X) -> X end, 0, L). % expect error: bad-argument

-spec second([integer()]) -> integer().
second(L) when length(L) >= 2 -> hd(tl(L));
second(_) -> 0.

-spec saved_length([integer()]) -> integer().
saved_length(L) -> N = length(L), if N > 0 -> hd(L); true -> 0 end.

-spec fold_of_some([integer(), ...]) -> integer().
fold_of_some(L) -> lists:foldl(fun(X, undefined) -> X; (X, M) -> max(X, M) end, undefined, L).

-spec after_skips([integer() | skip]) -> integer().
after_skips(L) -> case lists:dropwhile(fun(X) -> X =:= skip end, L) of [H | _] -> H; [] -> 0 end.

-spec before_skip([integer() | skip]) -> [integer()].
before_skip(L) -> {A, _} = lists:splitwith(fun is_integer/1, L), A.

-spec searched([integer() | skip]) -> integer().
searched(L) -> case lists:search(fun is_integer/1, L) of {value, V} -> V; false -> 0 end.

-spec member(a | b | c) -> a | b | none.
member(X) -> case lists:member(X, [a, b]) of true -> X; false -> none end.

-spec named([{user, binary() | undefined}]) -> [{user, binary()}].
named(Users) -> lists:filter(fun({user, Name}) -> is_binary(Name) end, Users).

-spec of_nothing() -> [].
of_nothing() -> lists:filter(fun(X) -> X > 0 end, []).
