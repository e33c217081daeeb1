%% Since OTP 27

is_equal(set(any()), set(any())) -> boolean().
map(fun(A) -> B end, set(A)) -> set(B).
filtermap(fun(A) -> boolean() + {true, B} end, set(A)) -> set(B + erlang:unsure(A)).
smaller(any(), set(T)) -> {found, T} + none.
larger(any(), set(T)) -> {found, T} + none.
iterator(set(T), ordered + reversed) -> iter(T).
iterator_from(any(), set(T), ordered + reversed) -> iter(T).
