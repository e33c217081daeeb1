-module(gb_sets).

-abstype set(T) = {non_neg_integer(), branch(T)}.
-abstype iter(T) = [branch(T)] + {ordered + reversed, [branch(T)]}.
-public_type set() = set(any()).
-public_type iter() = iter(any()).

-type branch(T) = nil + {T, branch(T), branch(T)}.

%% As in sets and ordsets

new() -> set(none()).
from_list([T]) -> set(T).
to_list(set(T)) -> [T].

is_set(any()) -> boolean().
is_empty(set(any())) -> boolean().
is_element(any(), set(any())) -> boolean().
is_subset(set(any()), set(any())) -> boolean().
is_disjoint(set(any()), set(any())) -> boolean().
size(set(any())) -> non_neg_integer().

add_element(T, set(T)) -> set(T).
del_element(any(), set(T)) -> set(T).
union([set(T)]) -> set(T).
union(set(T), set(T)) -> set(T).
intersection([set(T), ...]) -> set(T).
intersection(set(T), set(T)) -> set(T).
subtract(set(T), set(any())) -> set(T).

filter(fun(T) -> boolean() end, set(T)) -> set(T).
fold(fun(T, Acc) -> Acc end, Acc, set(T)) -> Acc.

%% Its own

empty() -> set(none()).
singleton(T) -> set(T).
from_ordset([T]) -> set(T).
is_member(any(), set(any())) -> boolean().
add(T, set(T)) -> set(T).
insert(T, set(T)) -> set(T).
delete(any(), set(T)) -> set(T).
delete_any(any(), set(T)) -> set(T).
difference(set(T), set(any())) -> set(T).
balance(set(T)) -> set(T).
smallest(set(T)) -> T.
largest(set(T)) -> T.
take_smallest(set(T)) -> {T, set(T)}.
take_largest(set(T)) -> {T, set(T)}.
iterator(set(T)) -> iter(T).
iterator_from(any(), set(T)) -> iter(T).
next(iter(T)) -> {T, iter(T)} + none.
