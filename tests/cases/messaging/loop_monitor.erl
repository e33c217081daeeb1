%% The 'DOWN' that a client waits for is of its own monitor, and no help to the loop.
-module(loop_monitor).
-export([start/0, watch/1]).

start() -> spawn(fun() -> loop([]) end).

watch(Pid) ->
    Ref = monitor(process, Pid),
    Pid ! {watch, self()},
    receive
        watched -> demonitor(Ref, [flush]);
        {'DOWN', Ref, process, _, Why} -> exit(Why)
    end.

loop(Watched) ->
    receive
        {watch, Pid} ->
            Pid ! watched,
            loop([monitor(process, Pid) | Watched]) % expect warning: unhandled-message
    end.
