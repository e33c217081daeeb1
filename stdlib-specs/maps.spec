-module(maps).

-abstype iterator(K, V) = none + {K, V, iterator(K, V)} + nonempty_improper_list(any(), #{K => V}).
-public_type iterator() = iterator(any(), any()).
-public_type iterator_order(K) = undefined + ordered + reversed + fun(K, K) -> boolean() end.
-public_type iterator_order() = iterator_order(any()).

-type entries(K, V) = #{K => V} + iterator(K, V).

new() -> #{}.
from_keys([K], V) -> #{K => V}.
from_list([{K, V}]) -> #{K => V}.
groups_from_list(fun(T) -> K end, [T]) -> #{K => [T, ...]}.
groups_from_list(fun(T) -> K end, fun(T) -> V end, [T]) -> #{K => [V, ...]}.

find(any(), #{any() => V}) -> {ok, V} + error.
get(any(), #{any() => V}) -> V.
get(any(), #{any() => V}, Default) -> V + Default.
is_key(any(), map()) -> boolean().
keys(#{K => any()}) -> [K].
size(map()) -> non_neg_integer().
to_list(entries(K, V)) -> [{K, V}].
values(#{any() => V}) -> [V].

put(K, V, #{K => V}) -> #{K => V}.
remove(any(), #{K => V}) -> #{K => V}.
take(any(), #{K => V}) -> {V, #{K => V}} + error.
update(any(), V, #{K => V}) -> #{K => V}.
update_with(any(), fun(V) -> New end, #{K => V}) -> #{K => V + New}.
update_with(K, fun(V) -> New end, New, #{K => V}) -> #{K => V + New}.
with([any()], #{K => V}) -> #{K => V}.
without([any()], #{K => V}) -> #{K => V}.

intersect(map(), #{K => V}) -> #{K => V}.
intersect_with(fun(K, A, B) -> V end, #{K => A}, #{K => B}) -> #{K => V}.
merge(#{K => V}, #{K => V}) -> #{K => V}.
merge_with(fun(K, A, B) -> V end, #{K => A}, #{K => B}) -> #{K => A + B + V}.

filter(fun(K, V) -> boolean() end, entries(K, V)) -> #{K => erlang:unsure(V)}.
filtermap(fun(K, A) -> boolean() + {true, B} end, entries(K, A)) -> #{K => B + erlang:unsure(A)}.
fold(fun(K, V, Acc) -> Acc end, Acc, entries(K, V)) -> Acc.
foreach(fun(K, V) -> any() end, entries(K, V)) -> ok.
map(fun(K, A) -> B end, entries(K, A)) -> #{K => B}.

iterator(#{K => V}) -> iterator(K, V).
next(iterator(K, V)) -> {K, V, iterator(K, V)} + none.
