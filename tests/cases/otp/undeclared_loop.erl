%% level: default
-module(undeclared_loop).
-export([start/0, add/2, reset/1, read/1]).
start() -> spawn(fun() -> loop(0) end).
add(Pid, N) -> Pid ! {add, N}.
reset(Pid) -> Pid ! clear. % expect warning: bad-message
read(Pid) -> Pid ! {read, self()}, receive {value, N} -> N end.
loop(N) ->
    receive
        {add, More} -> loop(N + More);
        reset -> loop(0);
        {read, From} -> From ! {count, N}, loop(N) % expect warning: bad-message
    end.
