%% A few findings are not folded, though one helper builds the value.
-module(few_findings).
-export([next/1, text/1]).

look(a) -> 1;
look(_) -> none.

-spec next(atom()) -> integer().
next(A) -> look(A) + 1. % expect warning: bad-argument

-spec text(atom()) -> binary().
text(A) -> integer_to_binary(look(A)). % expect warning: bad-argument
