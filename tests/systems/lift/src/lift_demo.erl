-module(lift_demo).
-export([run/0]).

run() ->
    {ok, Panel} = lift_panel:start(),
    {ok, Lift} = lift:start(Panel),
    lift:request(Lift, 3),
    lift:request(Lift, 1),
    timer:sleep(500),
    {at, 1} = lift:position(Lift),
    "1" = lift_panel:text(Panel),
    ok = lift:halt(Lift, fire),
    lift:resume(Lift).
