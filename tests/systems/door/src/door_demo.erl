-module(door_demo).
-export([run/0]).

run() ->
    {ok, _} = door:start_link(front, [1, 2]),
    {error, locked} = door:push(front),
    enter(front, [1, 2]),
    ok = door:push(front),
    ok = door:set_code(front, [1, 2], [3]),
    door:shut(front),
    enter(front, [3]),
    timer:sleep(700),
    enter(front, [1, 1, 1]),
    "blocked" = describe(front),
    door:stop(front).

enter(Id, Digits) ->
    [door:press(Id, D) || D <- Digits].

describe(Id) ->
    case door:status(Id) of
        {locked, 0} -> "locked";
        {locked, N} -> "locked after " ++ integer_to_list(N);
        {State, _} -> atom_to_list(State)
    end.
