-module(cache_demo).
-export([run/0]).

run() ->
    {ok, _} = cache_sup:start_link(),
    ok = cache:put(a, 1),
    ok = cache:put(b, 2, 10),
    {ok, 1} = cache:get(a),
    timer:sleep(300),
    miss = cache:get(b),
    cache:delete(a),
    #{hits := 1, misses := 1, size := 0} = cache:stats(),
    ok = cache:put(c, 1),
    {ok, 1} = cache:flush(),
    ok.
