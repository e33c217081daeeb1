%% level: strict
%% A closed type that only overlaps an alternative is not covered by it.
-module(m).
-export([f/1, g/2]).
-spec f(o:t()) -> {any(), a} | {c, 0}.
f(V) -> {c, V}. % expect error: broken-abstraction
-spec g(a | b, o:t()) -> {a, o:t()} | {b, o:t()}.
g(Tag, V) -> {Tag, V}.
