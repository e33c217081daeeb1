-module(lease_demo).
-export([run/0]).

run() ->
    {ok, _} = lease_sup:start_link(),
    {ok, _} = lease_sup:add(short, 200),
    ok = lease:store(short, <<"a">>, 1),
    ok = lease:store(short, <<"b">>, 1),
    {ok, 1} = lease:fetch(short, <<"a">>),
    lease:touch(short, <<"a">>),
    lease:evict(short, <<"b">>),
    1 = lease:size(short),
    timer:sleep(800),
    {error, not_found} = lease:fetch(short, <<"a">>),
    ok.
