-module(memo_demo).
-export([run/0]).

run() ->
    {ok, _} = memo_sup:start_link(5000),
    1 = memo:get(a, fun() -> 1 end),
    1 = memo:get(a, fun() -> 2 end),
    memo:forget(a),
    {ok, 5000} = memo:set_ttl(5),
    3 = memo:get(a, fun() -> 3 end),
    timer:sleep(300),
    4 = memo:get(a, fun() -> 4 end),
    ok.
