-module(gb_trees).

-abstype tree(K, V) = {non_neg_integer(), branch(K, V)}.
-abstype iter(K, V) = [fork(K, V)].
-public_type tree() = tree(any(), any()).
-public_type iter() = iter(any(), any()).

-type branch(K, V) = nil + fork(K, V).
-type fork(K, V) = {K, V, branch(K, V), branch(K, V)}.

empty() -> tree(none(), none()).
from_orddict([{K, V}]) -> tree(K, V).
to_list(tree(K, V)) -> [{K, V}].
keys(tree(K, any())) -> [K].
values(tree(any(), V)) -> [V].

is_empty(tree()) -> boolean().
is_defined(any(), tree()) -> boolean().
size(tree()) -> non_neg_integer().
lookup(any(), tree(any(), V)) -> {value, V} + none.
get(any(), tree(any(), V)) -> V.
smallest(tree(K, V)) -> {K, V}.
largest(tree(K, V)) -> {K, V}.

enter(K, V, tree(K, V)) -> tree(K, V).
insert(K, V, tree(K, V)) -> tree(K, V).
update(K, V, tree(K, V)) -> tree(K, V).
delete(any(), tree(K, V)) -> tree(K, V).
delete_any(any(), tree(K, V)) -> tree(K, V).
take(any(), tree(K, V)) -> {V, tree(K, V)}.
take_any(any(), tree(K, V)) -> {V, tree(K, V)} + error.
take_smallest(tree(K, V)) -> {K, V, tree(K, V)}.
take_largest(tree(K, V)) -> {K, V, tree(K, V)}.
balance(tree(K, V)) -> tree(K, V).
map(fun(K, A) -> B end, tree(K, A)) -> tree(K, B).

iterator(tree(K, V)) -> iter(K, V).
iterator_from(any(), tree(K, V)) -> iter(K, V).
next(iter(K, V)) -> {K, V, iter(K, V)} + none.
