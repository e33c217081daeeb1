-module(gate_demo).
-export([run/0]).

run() ->
    {ok, _} = gate_fsm:start_link([1]),
    {denied, _} = gate:swipe(2),
    gate:enrol(2),
    granted = gate:swipe(2),
    granted = gate:swipe(1),
    gate:jam(ice),
    {denied, ice} = gate:swipe(1),
    timer:sleep(400),
    2 = gate:passed(),
    ok.
