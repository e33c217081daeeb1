-module(queue).

-abstype queue(T) = {[T], [T]}.
-public_type queue() = queue(any()).

-type test(T) = fun(T) -> boolean() end.

new() -> queue(none()).
from_list([T]) -> queue(T).
to_list(queue(T)) -> [T].

is_queue(any()) -> boolean().
is_empty(queue()) -> boolean().
len(queue()) -> non_neg_integer().
member(any(), queue()) -> boolean().
all(test(T), queue(T)) -> boolean().
any(test(T), queue(T)) -> boolean().

in(T, queue(T)) -> queue(T).
in_r(T, queue(T)) -> queue(T).
out(queue(T)) -> {{value, T}, queue(T)} + {empty, queue(T)}.
out_r(queue(T)) -> {{value, T}, queue(T)} + {empty, queue(T)}.
get(queue(T)) -> T.
get_r(queue(T)) -> T.
peek(queue(T)) -> {value, T} + empty.
peek_r(queue(T)) -> {value, T} + empty.
drop(queue(T)) -> queue(T).
drop_r(queue(T)) -> queue(T).

cons(T, queue(T)) -> queue(T).
snoc(queue(T), T) -> queue(T).
head(queue(T)) -> T.
last(queue(T)) -> T.
daeh(queue(T)) -> T.
tail(queue(T)) -> queue(T).
init(queue(T)) -> queue(T).
liat(queue(T)) -> queue(T).

reverse(queue(T)) -> queue(T).
join(queue(T), queue(T)) -> queue(T).
split(non_neg_integer(), queue(T)) -> {queue(T), queue(T)}.
delete(any(), queue(T)) -> queue(T).
delete_r(any(), queue(T)) -> queue(T).
delete_with(test(T), queue(T)) -> queue(T).
delete_with_r(test(T), queue(T)) -> queue(T).
filter(fun(A) -> boolean() + [B] end, queue(A)) -> queue(A + B).
filtermap(fun(A) -> boolean() + {true, B} end, queue(A)) -> queue(B + erlang:unsure(A)).
fold(fun(T, Acc) -> Acc end, Acc, queue(T)) -> Acc.
