-module(returned_funs).

compose(fun B -> C end, fun A -> B end) -> fun A -> C end.
constant(X) -> fun Y -> X end.
show_next() -> string().
misuse_result() -> any().
declared(fun int() -> int() end) -> int().
misuse_declared(fun int() -> int() end) -> int().
ignoring() -> int().
