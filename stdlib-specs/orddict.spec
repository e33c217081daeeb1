-module(orddict).

-public_type orddict(K, V) = [{K, V}].
-public_type orddict() = orddict(any(), any()).

new() -> orddict(none(), none()).
from_list([{K, V}]) -> orddict(K, V).
to_list(orddict(K, V)) -> [{K, V}].

is_empty(orddict()) -> boolean().
is_key(any(), orddict()) -> boolean().
size(orddict()) -> non_neg_integer().
fetch(any(), orddict(any(), V)) -> V.
fetch_keys(orddict(K, any())) -> [K].
find(any(), orddict(any(), V)) -> {ok, V} + error.

store(K, V, orddict(K, V)) -> orddict(K, V).
erase(any(), orddict(K, V)) -> orddict(K, V).
take(any(), orddict(K, V)) -> {V, orddict(K, V)} + error.
update(K, fun(V) -> New end, orddict(K, V)) -> orddict(K, V + New).
update(K, fun(V) -> New end, New, orddict(K, V)) -> orddict(K, V + New).
%% These three need only the value under the given key to be a list or a number.
append(K, T, orddict(K, [T])) -> orddict(K, [T]);
      (K, any(), orddict(K, V)) -> orddict(K, V + [any()]).
append_list(K, [T], orddict(K, [T])) -> orddict(K, [T]);
           (K, [any()], orddict(K, V)) -> orddict(K, V + [any()]).
update_counter(K, integer(), orddict(K, integer())) -> orddict(K, integer());
              (K, number(), orddict(K, V)) -> orddict(K, V + erlang:unsure(number())).

filter(fun(K, V) -> boolean() end, orddict(K, V)) -> orddict(K, V).
fold(fun(K, V, Acc) -> Acc end, Acc, orddict(K, V)) -> Acc.
map(fun(K, A) -> B end, orddict(K, A)) -> orddict(K, B).
merge(fun(K, A, B) -> V end, orddict(K, A), orddict(K, B)) -> orddict(K, A + B + V).
