%% A counter that lives in a process. counter.spec declares what that process may be sent.
-module(counter).
-export([start/0, add/2, read/1, stop/1]).

start() ->
    spawn(fun() -> loop(0) end).

add(Counter, Amount) ->
    Counter ! {add, Amount},
    ok.

read(Counter) ->
    Counter ! {read, self()},
    receive
        {count, Count} -> Count
    end.

stop(Counter) ->
    Counter ! stop,
    ok.

loop(Count) ->
    receive
        {add, Amount} ->
            loop(Count + Amount);
        {read, Reader} ->
            Reader ! {count, Count},
            loop(Count);
        stop ->
            ok
    end.
