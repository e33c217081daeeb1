-module(farm_demo).
-export([run/0]).

run() ->
    {ok, _} = farm_sup:start_link(),
    Ids = [begin {ok, Id} = farm_queue:submit(fun() -> timer:sleep(5), N end), Id end || N <- [1, 2, 3]],
    6 = lists:sum([value(farm_queue:await(Id)) || Id <- Ids]),
    #{queued := 0} = farm_queue:load(),
    ok.

value({done, N}) -> N;
value({failed, _}) -> 0.
