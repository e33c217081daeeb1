-module(calc).

-type query() = {eval, calc_eval:expr()} + {define, atom(), calc_eval:expr()} + steps.

+mbox(init/0) = {pid(), query()} + stop.

start() -> ok.
stop() -> ok.
eval(calc_eval:expr()) -> {ok, calc_eval:value()} + {error, any()}.
define(atom(), calc_eval:expr()) -> ok + {error, any()}.
steps() -> int().
