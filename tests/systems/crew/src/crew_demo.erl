-module(crew_demo).
-export([run/0]).

run() ->
    Crew = crew:start(2),
    [{ok, 2}, {error, zero}, {ok, 6}] = crew:map(Crew, fun(0) -> exit(zero); (N) -> 2 * N end, [1, 0, 3]),
    crew:stop(Crew).
