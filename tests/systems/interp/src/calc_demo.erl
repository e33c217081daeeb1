-module(calc_demo).
-export([run/0]).

run() ->
    calc:start(),
    N = {var, n},
    Recur = {apply, {var, fact}, {op, sub, N, {num, 1}}},
    ok = calc:define(fact, {lambda, n, {'if', {op, less, N, {num, 1}}, {num, 1}, {op, mul, N, Recur}}}),
    "120" = show(calc:eval({'let', x, {num, 5}, {apply, {var, fact}, {var, x}}})),
    "error" = show(calc:eval({op, add, {bool, true}, {num, 1}})),
    true = calc:steps() + 1 > 10,
    calc:stop().

show({ok, N}) when is_integer(N) -> integer_to_list(N);
show({ok, B}) when is_boolean(B) -> atom_to_list(B);
show({ok, {closure, _, _, _}}) -> "fun";
show({error, _}) -> "error".
