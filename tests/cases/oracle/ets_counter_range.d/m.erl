%% level: strict
%% A counter may leave its declared range.
-module(m).
-export([f/0]).
f() ->
    ets:insert(rows, {k, 1}), ets:update_counter(rows, k, 1), % expect warning: bad-argument
    case ets:lookup(rows, k) of [{_, N} | _] -> N; [] -> 0 end.
