-module(ordsets).

-public_type ordset(T) = [T].
-public_type set(T) = [T].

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
