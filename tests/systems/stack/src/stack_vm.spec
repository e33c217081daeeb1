-module(stack_vm).

-type code() = [stack_compile:instruction()].
-type answer() = {result, reference(), int()} + {fault, reference(), unbound}.
-type order() = {run, pid(answer()), reference(), code()} + {peek, pid(answer()), reference(), atom()} + halt.

+mbox(idle/0) = order().
+mbox(wait/1) = answer() + {'DOWN', reference(), process, pid(), any()}.
+dict = ({var, atom()} -> int()).

new() -> pid(order()).
run(pid(order()), code()) -> {ok, int()} + {error, any()}.
peek(pid(order()), atom()) -> {ok, int()} + {error, any()}.
halt(pid(order())) -> ok.
