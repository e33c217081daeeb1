%% The cases of Lindahl and Sagonas, "Practical type inference based on success typings" (2006).
%% options: --syntax erlang
-module(success_paper).
-export([notify/2, both/2, next/1, next_atom/1, evens/1, leaves/1, convert/1, answer/1, answer_too/1,
         size_slowly/1, size_quickly/1, count_from/2, mix/1]).

%: -spec notify(atom(), any()) -> pid();
%:             (pid(), any()) -> {note, pid(), any()}.
notify(Name, Text) when is_atom(Name) -> global:send(Name, {note, self(), Text});
notify(Pid, Text) when is_pid(Pid) -> Pid ! {note, self(), Text}.

%: -spec both(any(), any()) -> boolean().
both(true, true) -> true;
both(false, _) -> false;
both(_, false) -> false.

%: -spec next(integer()) -> integer().
next(N) when is_integer(N) -> N + 1.

%: -spec next_atom(atom()) -> no_return().
next_atom(A) when is_atom(A) -> A + 2.

%: -spec evens([any()]) -> [any()].
evens([]) -> [];
evens([_]) -> [];
evens([_, Kept | Rest]) -> [Kept | evens(Rest)].

%: -type leaves_arg() :: nil | {leaves_arg(), any(), leaves_arg()}.
%: -spec leaves(leaves_arg()) -> [any()].
leaves(nil) -> [];
leaves({Before, Item, After}) -> leaves(Before) ++ [Item | leaves(After)].

%: -spec convert(integer()) -> integer();
%:              (string()) -> atom().
convert(N) when is_integer(N) -> N + 1;
convert(Name) -> list_to_atom(Name).

%: -spec answer(integer()) -> found.
answer(N) ->
    case next(N) of
        42 -> found;
        nonsense -> lost
    end.

%: -spec answer_too(integer()) -> found | lost.
answer_too(N) when is_integer(N) ->
    case convert(N) of
        42 -> found;
        nonsense -> lost
    end.

%: -spec size_slowly([any()]) -> non_neg_integer().
size_slowly([]) -> 0;
size_slowly([_ | Rest]) -> 1 + size_slowly(Rest).

%% Exported, so it may be given any accumulator.
%: -spec count_from([any()], any()) -> any().
count_from([], Sum) -> Sum;
count_from([_ | Rest], Sum) -> count_from(Rest, Sum + 1).

%% The same loop is refined when all its calls are known.
%: -spec size_quickly([any()]) -> non_neg_integer().
size_quickly(Items) -> count(Items, 0).

%: -spec count([any()], non_neg_integer()) -> non_neg_integer().
count([], Sum) -> Sum;
count([_ | Rest], Sum) -> count(Rest, Sum + 1).

%: -spec mix(number()) -> 16 | float().
mix(N) ->
    Sum = two_more(2.5) + N,
    one_more(7) + one_more(Sum).

%: -spec one_more(7 | float()) -> 8 | float().
one_more(N) -> N + 1.

%: -spec two_more(float()) -> float().
two_more(N) -> N + 2.
