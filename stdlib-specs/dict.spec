-module(dict).

%% A record whose last field holds the buckets.
-abstype dict(K, V) = {dict, any(), any(), any(), any(), any(), any(), any(),
                       tuple(list(tuple(list([[K | V]]))))}.
-public_type dict() = dict(any(), any()).

new() -> dict(none(), none()).
from_list([{K, V}]) -> dict(K, V).
to_list(dict(K, V)) -> [{K, V}].

is_empty(dict()) -> boolean().
is_key(any(), dict()) -> boolean().
size(dict()) -> non_neg_integer().
fetch(any(), dict(any(), V)) -> V.
fetch_keys(dict(K, any())) -> [K].
find(any(), dict(any(), V)) -> {ok, V} + error.

store(K, V, dict(K, V)) -> dict(K, V).
erase(any(), dict(K, V)) -> dict(K, V).
take(any(), dict(K, V)) -> {V, dict(K, V)} + error.
update(K, fun(V) -> New end, dict(K, V)) -> dict(K, V + New).
update(K, fun(V) -> New end, New, dict(K, V)) -> dict(K, V + New).
%% These three need only the value under the given key to be a list or a number.
append(K, T, dict(K, [T])) -> dict(K, [T]);
      (K, any(), dict(K, V)) -> dict(K, V + [any()]).
append_list(K, [T], dict(K, [T])) -> dict(K, [T]);
           (K, [any()], dict(K, V)) -> dict(K, V + [any()]).
update_counter(K, integer(), dict(K, integer())) -> dict(K, integer());
              (K, number(), dict(K, V)) -> dict(K, V + erlang:unsure(number())).

filter(fun(K, V) -> boolean() end, dict(K, V)) -> dict(K, V).
fold(fun(K, V, Acc) -> Acc end, Acc, dict(K, V)) -> Acc.
map(fun(K, A) -> B end, dict(K, A)) -> dict(K, B).
merge(fun(K, A, B) -> V end, dict(K, A), dict(K, B)) -> dict(K, A + B + V).
