-module(returned_funs).
-export([compose/2, constant/1, show_next/0, misuse_result/0, declared/1, misuse_declared/1]).
-export([ignoring/0]).

compose(F, G) -> fun(X) -> F(G(X)) end.
constant(X) -> fun(_) -> X end.
show_next() -> (compose(fun integer_to_list/1, fun(N) -> N + 1 end))(1).
misuse_result() -> (compose(fun integer_to_list/1, fun length/1))([a]) + 1. % expect error: bad-argument
declared(Step) -> (compose(Step, Step))(1).
misuse_declared(Step) -> (compose(Step, Step))(one). % expect error: bad-argument
ignoring() -> (constant(1))(anything) + 1.
