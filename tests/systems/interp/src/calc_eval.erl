-module(calc_eval).
-export([reset/0, eval/1, define/2, steps/0]).

reset() ->
    put(steps, 0),
    put(globals, #{}),
    ok.

steps() -> get(steps).

define(Name, Expr) ->
    Value = eval(Expr),
    put(globals, maps:put(Name, Value, get(globals))),
    ok.

eval(Expr) -> eval(Expr, []).

eval(Expr, Env) ->
    put(steps, get(steps) + 1),
    step(Expr, Env).

step({num, N}, _Env) -> N;
step({bool, B}, _Env) -> B;
step({var, Name}, Env) -> lookup(Name, Env);
step({op, Op, A, B}, Env) -> operate(Op, number(eval(A, Env)), number(eval(B, Env)));
step({'if', Test, Then, Else}, Env) ->
    case eval(Test, Env) of
        true -> eval(Then, Env);
        false -> eval(Else, Env);
        Other -> throw({not_boolean, Other})
    end;
step({'let', Name, Expr, Body}, Env) -> eval(Body, [{Name, eval(Expr, Env)} | Env]);
step({lambda, Param, Body}, Env) -> {closure, Param, Body, Env};
step({apply, F, Arg}, Env) ->
    case eval(F, Env) of
        {closure, Param, Body, Captured} -> eval(Body, [{Param, eval(Arg, Env)} | Captured]);
        Other -> throw({not_function, Other})
    end.

lookup(Name, Env) ->
    case lists:keyfind(Name, 1, Env) of
        {_, Value} -> Value;
        false ->
            case get(globals) of
                #{Name := Value} -> Value;
                _ -> throw({unbound, Name})
            end
    end.

number(N) when is_integer(N) -> N;
number(Other) -> throw({not_number, Other}).

operate(add, A, B) -> A + B;
operate(sub, A, B) -> A - B;
operate(mul, A, B) -> A * B;
operate(less, A, B) -> A < B.
