%% Other code that is given the table may put any row there.
-module(owner).
-export([go/0]).
go() ->
    T = ets:new(t, []),
    ets:insert(T, {a, 1}),
    filler:fill(T),
    [{b, _, _}] = ets:lookup(T, b).
