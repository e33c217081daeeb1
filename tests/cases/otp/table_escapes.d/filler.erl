-module(filler).
-export([fill/1]).
fill(T) -> ets:insert(T, {b, 1, 2}).
