-module(pool_demo).
-export([run/0]).

run() ->
    {ok, Sup} = pool_sup:start_link(1),
    Pool = pool_sup:pool(Sup),
    spawn(fun() -> pool:run(Pool, {sleep, 250}) end),
    timer:sleep(150),
    {done, 18} = pool:run(Pool, {square, 3}),
    {ok, Worker} = pool:checkout(Pool),
    gen_server:stop(Worker),
    timer:sleep(150),
    {done, 6} = pool:run(Pool, {sum, [1, 2]}),
    {1, 0, 0} = pool:info(Pool),
    ok.
