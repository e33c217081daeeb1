-module(farm_queue).

-type id() = pos_integer().
-type task() = fun(() -> int()).
-public_type job() = #job{id :: id(), task :: task()}.
-type outcome() = {done, int()} + {failed, any()}.

+call = ({submit, task()} -> {ok, id()};
         {await, id()} -> outcome();
         load -> #{running := int(), queued := int()}).
+cast = {finished, id(), int()}.
+mbox = dispatch + {'DOWN', reference(), process, pid(), any()}.
+state = #{limit := pos_integer(), next := id(), queue := queue:queue(job()), running := #{reference() => id()},
           results := #{id() => outcome()}, waiters := #{id() => gen_server:from()}}.

start_link(pos_integer()) -> gen_server:start_ret().
