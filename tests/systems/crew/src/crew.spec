-module(crew).

-public_type task() = fun((int()) -> int()).
-type outcome() = {finished, reference(), int()} + {crashed, reference(), any()}.
-type owner() = {pid(outcome()), reference()}.
-type message() = {job, owner(), task(), int()} + {ready, pid(), int()} + shutdown
                + {'DOWN', reference(), process, pid(), any()}.
-type crew() = #crew{idle :: [pid()], working :: #{pid() => owner()}, jobs :: queue:queue({owner(), task(), int()})}.

+mbox(boss/1) = message().
+mbox(collect/1) = outcome().

start(pos_integer()) -> pid(message()).
map(pid(message()), task(), [int()]) -> [{ok, int()} + {error, any()}].
stop(pid(message())) -> ok.
boss(crew()) -> ok.
assign(crew()) -> crew().
