%% A clause for any message takes those that its helper has a pattern for.
-module(loop_hands_on).
-export([start/0, up/1, down/1, set/2]).

start() -> spawn(fun() -> loop(0) end).

up(Pid) -> Pid ! up.
down(Pid) -> Pid ! down.
set(Pid, N) -> Pid ! {set, N}.

loop(N) ->
    receive
        up -> loop(N + 1);
        down -> loop(N - 1);
        Other -> loop(other(Other, N))
    end.

other({set, N}, _) -> N;
other(_, N) -> N.
