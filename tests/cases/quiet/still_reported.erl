%% level: default
%% What the default level must keep.
-module(still_reported).
-export([next_line/1, adopt/0, verdict/1, limit/1]).

next_line(File) ->
    case file:read_line(File) of % expect warning: unmatched-value
        {ok, Line} -> Line;
        {error, _} -> ""
    end.

adopt() -> group_leader(whereis(porter), self()). % expect warning: bad-argument

-spec verdict(integer()) -> pass | fail.
verdict(N) when N > 50 -> pass;
verdict(_) -> fial. % expect error: bad-return

limit(Options) -> wait(Options) + 1. % expect warning: bad-argument
wait(#{patient := true}) -> infinity;
wait(_) -> 5000.
