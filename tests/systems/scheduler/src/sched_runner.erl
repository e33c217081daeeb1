%% The process that one job runs in. The job can ask for its own id, and count its steps.
-module(sched_runner).
-export([start_link/2, job_id/0, step/0]).
-export([run/2]).

start_link(Server, Id) ->
    spawn_link(?MODULE, run, [Server, Id]).

job_id() ->
    get(job_id).

step() ->
    Steps = get(steps) + 1,
    put(steps, Steps),
    Steps.

run(Server, Id) ->
    put(job_id, Id),
    put(steps, 0),
    Work = sched_jobs:work(Id),
    Server ! {result, Id, Work()},
    ok.
