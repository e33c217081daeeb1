%% level: strict
%% The message may lack the key that the pattern needs.
-module(m).
-export([loop/0]).
loop() ->
    receive
        {set, #{a := _}} -> loop()
    end.
