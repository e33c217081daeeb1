-module(sched_jobs).

-public_type id() = pos_integer().
-public_type work() = fun() -> dynamic() end.
-public_type outcome() = {done, dynamic()} + {failed, dynamic()}.
-public_type status() = waiting + running + outcome().

+ets(sched_jobs) = {id(), work(), status(), Attempts :: int()}.

create() -> ok.
add(id(), work()) -> ok.
work(id()) -> work().
status(id()) -> status() + unknown.
set_status(id(), status()) -> ok.
count_attempt(id()) -> int().
with_status(waiting + running) -> [id()].
