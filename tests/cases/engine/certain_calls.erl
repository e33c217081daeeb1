-module(certain_calls).

-export([arity/0, module/0]).
arity() -> lists:map(fun(X, _) -> X end, [1]). % expect error: bad-argument
module() -> M = 3, M:f(). % expect error: bad-call
