%% The cases of Valliappan, "Static typing of Erlang programs using partial evaluation".
%% options: --polymorphic --syntax spec
-module(hm_report).
-compile([export_all, nowarn_export_all]).

-type tree(Item) :: leaf | {branch, Item, tree(Item), tree(Item)}.
-type way(Far) :: {east, Far} | {west, Far} | {up, Far} | {down, Far}.
-type sideways(Far) :: {still} | {east, Far} | {west, Far}.

%% Functions

%: first(A, any()) -> A.
first(Kept, _) -> Kept.

%: call(fun(A) -> B end, A) -> B.
call(Fun, Argument) -> Fun(Argument).

%: pinned(float()) -> float().
pinned(N) ->
    N = 2.5,
    Step = 1.5,
    N + Step.

%: call_either(fun(A) -> B end, A, A) -> B.
call_either(Fun, This, That) when This < That -> Fun(This);
call_either(Fun, _, That) -> Fun(That).

%: halves_to_zero(number()) -> boolean().
halves_to_zero(N) when N / 2.0 == 0.0 -> true;
halves_to_zero(_) -> false.

%: each(fun(A) -> B end, list(A)) -> list(B).
each(Fun, [Item | Rest]) -> [Fun(Item) | each(Fun, Rest)];
each(_, []) -> [].

%: scaled(list(number())) -> list(float()).
scaled(Numbers) -> each(fun(N) -> 2.5 * N end, Numbers).

%: shifted(list(number())) -> list(float()).
shifted(Numbers) -> each(fun(N) -> 0.5 + N end, Numbers).

%% The report could not type this one: its local funs are not polymorphic.
%: twice_used(A) -> {float(), boolean(), A}.
twice_used(Other) ->
    Same = fun(Value) -> Value end,
    {Same(5.5), Same(true), Same(Other)}.

%% Numbers

%: plus(integer(), integer()) -> integer();
%: plus(float(), number()) -> float();
%: plus(integer(), float()) -> float().
plus(A, B) -> A + B.

%: reals() -> float().
reals() -> plus(1.5, 2.5).

%: wholes() -> integer().
wholes() -> plus(1, 2).

%: as_whole() -> integer().
as_whole() -> 9 div 3 = wholes().

%: real_and_constant() -> float().
real_and_constant() -> plus(reals(), 2).

%: constant_and_real() -> float().
constant_and_real() -> plus(3, reals()).

%% Nor could it type this one.
%: mixed() -> float().
mixed() -> plus(reals(), as_whole()).

%% Recursion

%: is_even_length(list(any())) -> boolean().
is_even_length([]) -> true;
is_even_length([_ | Rest]) -> is_odd_length(Rest).

%: is_odd_length(list(any())) -> boolean().
is_odd_length([]) -> false;
is_odd_length([_ | Rest]) -> is_even_length(Rest).

%: odd_ones(list(A)) -> list(A).
odd_ones([]) -> [];
odd_ones([Item | Rest]) -> [Item | even_ones(Rest)].

%: even_ones(list(A)) -> list(A).
even_ones([]) -> [];
even_ones([_ | Rest]) -> odd_ones(Rest).

%% Data types

%: has(A, tree(A)) -> boolean().
has(_, leaf) -> false;
has(Item, {branch, Item, _, _}) -> true;
has(Item, {branch, _, Left, Right}) -> has(Item, Left) orelse has(Item, Right).

%: items(tree(A)) -> list(A).
items(leaf) -> [];
items({branch, Item, Left, Right}) -> items(Left) ++ [Item | items(Right)].

%: single(A) -> tree(A).
single(Item) -> {branch, Item, leaf, leaf}.

%: pair() -> {float(), string()}.
pair() -> {1.5, "text"}.

%% Its constructors belong to both types, so it takes either.
%: how_far({east, A} + {west, A}) -> A.
how_far({east, Far}) -> Far;
how_far({west, Far}) -> Far.

%: how_far_at_all(way(A)) -> A.
how_far_at_all({up, Far}) -> Far;
how_far_at_all({down, Far}) -> Far;
how_far_at_all(Way) -> how_far(Way).

%: moves(sideways(A)) -> list(A).
moves({still}) -> [];
moves(Way) -> [how_far(Way)].

%: through_overloads() -> boolean().
through_overloads() -> how_far({east, true}).

%% Constant names

%: backwards(list(A)) -> list(A).
backwards(Items) ->
    Module = lists,
    Name = reverse,
    Module:Name(Items).

%% What the report rejects gets its success typing.

%: real_or_text(a) -> float();
%: real_or_text(b) -> nonempty_string().
real_or_text(a) -> 3.5;
real_or_text(b) -> "text".

%: whole_or_text(a) -> 1;
%: whole_or_text(b) -> nonempty_string().
whole_or_text(a) -> 1;
whole_or_text(b) -> "text".

never(_) when 1.5 -> true.

%: too_few() -> no_return().
too_few() ->
    Fun = fun(N) when N >= 1.5 -> N end,
    Fun().

%: no_way() -> no_return().
no_way() -> only_east(true).

%: no_way_either() -> no_return().
no_way_either() -> only_east(1).

only_east({east, Far}) -> Far.

%: as_real() -> float().
as_real() -> 3.0 = wholes().

%% A spec of either would change what a check says of this module.
%: %% No draft: never/1, only_east/1
