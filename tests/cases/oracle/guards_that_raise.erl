%% A guard that raises lets the value through to the next clause, even where its types are right.
-module(guards_that_raise).
-export([arity/2, character/1, overflow/1, slice/1]).

-spec arity(integer(), integer()) -> atom().
arity(X, N) when not is_function(X, N) -> first;
arity(1, _) -> second;
arity(_, _) -> last.

-spec character(integer()) -> atom().
character(X) when is_binary(<<X/utf8>>) -> first;
character(-1) -> second;
character(_) -> last.

-spec overflow(float()) -> atom().
overflow(X) when is_float(X * X) -> first;
overflow(X) when X > 1.0 -> second;
overflow(_) -> last.

-spec slice(binary()) -> atom().
slice(B) when binary_part(B, 0, 1) =/= none -> first;
slice(<<>>) -> second;
slice(_) -> last.
