-module(computed_parameters).
-export([next/1, sum/2, larger/2, whole/1]).

next(X) when is_integer(X) -> X + 1; % expect warning: bad-return
next(X) -> X.
sum(A, B) -> A + B. % expect warning: bad-return
larger(A, B) when A > B -> A;
larger(_, B) -> B.
whole(X) when is_integer(X) -> X. % expect warning: unmatched-value
