%% level: strict
-module(receive_gap_strict).
-export([loop/0]).
loop() -> receive {set, N} when N > 0 -> loop() end.
