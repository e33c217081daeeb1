-module(scenario).
-export([run/0]).

run() ->
    {ok, _} = sched_sup:start_link(1),
    {ok, First} = sched_server:submit(fun() -> sched_runner:step(), {sched_runner:job_id(), sched_runner:step()} end, 5),
    {done, {First, 2}} = sched_server:wait(First),
    {error, unknown_job} = sched_server:wait(99),
    sched_server:resize(2),
    Crashes = [Id || _ <- [1, 2], {ok, Id} <- [sched_server:submit(fun() -> exit(broken) end, 0)]],
    [{failed, broken}, {failed, broken}] = [sched_server:wait(Id) || Id <- Crashes],
    {ok, Last} = sched_server:submit(fun() -> mended end, 0),
    {done, mended} = sched_server:wait(Last),
    closed = sched_breaker:state(),
    {ok, Later} = sched_server:submit(fun() -> later end, 60000),
    [Later] = sched_jobs:with_status(waiting),
    true = sched_server:load() =< 1,
    ok.
