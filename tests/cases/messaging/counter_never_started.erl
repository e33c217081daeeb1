%% level: default
%% A put that needs the old value cannot be the first.
-module(counter_never_started).
-export([reset/0, step/0]).

reset() -> put(depth, 0).

step() ->
    put(depth, get(depth) + 1),
    put(steps, get(steps) + 1). % expect warning: bad-dict
