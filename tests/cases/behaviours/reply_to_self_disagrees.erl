%% level: default
%% Both ends are declared, and disagree: read/1 waits for ever.
-module(reply_to_self_disagrees).
-export([read/1, loop/1]).
read(P) ->
    P ! {read, self()}, % expect warning: bad-message
    receive {value, N} -> N end.
loop(N) -> receive {read, From} -> From ! {count, N}, loop(N) end.
