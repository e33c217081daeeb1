%% level: default
-module(ets_row).
-export([go/0]).
go() ->
    T = ets:new(t, []),
    ets:insert(T, {k, {v, 1}}),
    [{k, V, _}] = ets:lookup(T, k), % expect error: unmatched-value
    V.
