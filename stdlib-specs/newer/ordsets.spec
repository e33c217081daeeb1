%% Since OTP 27

is_equal(set(any()), set(any())) -> boolean().
map(fun(A) -> B end, set(A)) -> set(B).
filtermap(fun(A) -> boolean() + {true, B} end, set(A)) -> set(B + erlang:unsure(A)).
