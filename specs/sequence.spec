-module(sequence).

append([T], [T]) -> [T].
reverse([T]) -> [T].
map(fun(A) -> B end, [A]) -> [B].
fold(fun(T, Acc) -> Acc end, Acc, [T]) -> Acc.
find(fun(T) -> boolean() end, [T]) -> {found, T} + missing.
first([T, ...]) -> T.
pairs([A], [B]) -> [{A, B}].
sort(fun(T, T) -> boolean() end, [T]) -> [T].

total([int()]) -> int();
     ([number()]) -> number().
