-module(sched_runner).

+dict = (job_id := sched_jobs:id(); steps := int()).

start_link(pid(sched_server:result()), sched_jobs:id()) -> pid().
job_id() -> sched_jobs:id().
step() -> int().
run(pid(sched_server:result()), sched_jobs:id()) -> ok.
