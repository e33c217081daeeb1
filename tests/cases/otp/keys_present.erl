%% level: strict
-module(keys_present).
-export([through_calls/0, one_branch/1, erased/0, required/0, drop/0]).
through_calls() -> set_up(), next().
set_up() -> put(n, 0).
next() -> get(n) + 1.
one_branch(Flag) ->
    case Flag of true -> set_up(); false -> ok end,
    get(n) + 1. % expect warning: bad-argument
erased() ->
    set_up(),
    Before = get(n) + 1,
    erase(n),
    Before + get(n). % expect warning: bad-argument
required() -> put(depth, get(depth) + 1), ok.
drop() -> erase(depth), ok. % expect warning: bad-dict
