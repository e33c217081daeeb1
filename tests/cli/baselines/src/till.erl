-module(till).
-export([add/1, double/1, negate/1, halve/1]).

%% One value goes wrong in several functions.
find(Key) ->
    case get(Key) of
        undefined -> missing;
        _ -> 1
    end.

add(Key) -> find(Key) + 1.
double(Key) -> find(Key) * 2.
negate(Key) -> -find(Key).
halve(Key) -> find(Key) div 2.
