%% A request is followed through another module's helper, if the loop takes that one's envelope.
-module(lamp).
-export([start/0, on/1, off/1, stop_other/1]).

start() -> spawn(fun() -> loop(off) end).

on(Lamp) -> post:cast(Lamp, on).
off(Lamp) -> post:cast(Lamp, dark). % expect warning: bad-message
stop_other(Pid) -> post:stop(Pid).

loop(_) ->
    receive
        {cast, on} -> loop(on);
        {cast, off} -> loop(off)
    end.
