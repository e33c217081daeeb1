%% level: strict
%% A guard that cannot narrow proves nothing.
-module(m).
-export([f/0]).
f() -> spawn(fun() -> loop() end).
loop() -> receive {reset, X} when X > 1.0 -> loop() end.
