%% Since OTP 27

is_equal(set(any()), set(any())) -> boolean().
map(fun(A) -> B end, set(A)) -> set(B).
filtermap(fun(A) -> false + {true, B} end, set(A)) -> set(B);
         (fun(A) -> boolean() + {true, B} end, set(A)) -> set(A + B).
