-module(receiving).
-export([by_guard/0, by_reference/1, in_helper/0, in_fun/0, timed/1, watch/1, trapping/0, own/0]).

by_guard() ->
    receive
        {level, N} when N > 0 -> N;
        {level, N} when is_atom(N) -> 0; % expect error: dead-clause
        {level, _} -> 0
    end.

by_reference(Ref) ->
    receive
        {Ref, Answer} -> Answer % expect error: bad-return
    end.

in_helper() -> next() + 1.

next() -> receive {count, N} -> N end.

in_fun() ->
    lists:map(fun(_) -> receive {name, Name} -> Name + 1 end end, [1, 2]). % expect error: bad-argument

timed(Wait) ->
    receive tick -> ok after Wait -> late end. % expect error: bad-argument

watch(Pid) ->
    Ref = monitor(process, Pid),
    receive
        {'DOWN', Ref, process, _, Why} -> {down, Why};
        {'DOWN', Ref, _} -> gone % expect error: dead-clause
    end.

trapping() ->
    process_flag(trap_exit, true),
    receive
        {'EXIT', _, _} -> exited;
        {timeout, _, poll} -> polled
    end.

own() -> receive {count, N} -> {N, inner()} end.

inner() -> receive {label, Label} -> Label end.
