-module(calc).
-export([start/0, stop/0, eval/1, define/2, steps/0]).
-export([init/0]).

start() ->
    register(calc, spawn(?MODULE, init, [])),
    ok.

stop() ->
    calc ! stop,
    ok.

eval(Expr) -> rpc({eval, Expr}).
define(Name, Expr) -> rpc({define, Name, Expr}).
steps() -> rpc(steps).

rpc(Query) ->
    calc ! {self(), Query},
    receive
        {calc, Answer} -> Answer
    end.

init() ->
    calc_eval:reset(),
    loop().

loop() ->
    receive
        {From, {eval, Expr}} ->
            reply(From, guarded(fun() -> {ok, calc_eval:eval(Expr)} end)),
            loop();
        {From, {define, Name, Expr}} ->
            reply(From, guarded(fun() -> calc_eval:define(Name, Expr) end)),
            loop();
        {From, steps} ->
            reply(From, calc_eval:steps()),
            loop();
        stop ->
            ok
    end.

reply(To, Answer) ->
    To ! {calc, Answer}.

guarded(Fun) ->
    try Fun()
    catch throw:Why -> {error, Why}
    end.
