-module(sched_server).

-type id() = sched_jobs:id().
-public_type result() = {result, id(), dynamic()}.

+call = ({submit, sched_jobs:work(), non_neg_integer()} -> {ok, id()};
         {wait, id()} -> sched_jobs:outcome() + {error, unknown_job};
         load -> {int(), int()}).
+cast = {resize, pos_integer()}.
+mbox = {due, id()} + poll + result() + erlang:exit_message().
+state = #{slots := pos_integer(),
           next := id(),
           due := queue:queue(id()),
           running := #{pid() => id()},
           waiters := #{id() => [gen_server:from()]}}.

start_link(pos_integer()) -> gen_server:start_ret().
submit(sched_jobs:work(), non_neg_integer()) -> {ok, id()}.
wait(id()) -> sched_jobs:outcome() + {error, unknown_job}.
resize(pos_integer()) -> ok.
load() -> int().
