-module(calc_eval).

-type op() = add + sub + mul + less.
-public_type expr() = {num, int()} + {bool, boolean()} + {var, atom()} + {op, op(), expr(), expr()}
                    + {'if', expr(), expr(), expr()} + {'let', atom(), expr(), expr()}
                    + {lambda, atom(), expr()} + {apply, expr(), expr()}.
-public_type value() = int() + boolean() + {closure, atom(), expr(), env()}.
-type env() = [{atom(), value()}].

+dict = (steps -> int(); globals -> #{atom() => value()}).

reset() -> ok.
steps() -> int().
define(atom(), expr()) -> ok.
eval(expr()) -> value().
eval(expr(), env()) -> value().
