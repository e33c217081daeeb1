-module(red_black_proof).

-type t(X) = e + n(X).
-type n(X) = {r + b, t(X), X, t(X)}.
ins(X, t(X)) -> t(X).
fold(fun(X, A) -> A end, A, t(X)) -> A.
to_list(t(X)) -> list(X).
from_list(list(X)) -> t(X).
min(n(X)) -> X.
height(t(any())) -> non_neg_integer().
