%% One wrong use of a value does not make its right uses wrong.
-module(no_echo_of_wrong_use).
-export([count/1]).

-spec count(integer()) -> integer().
count(N) ->
    Size = map_size(N), % expect error: bad-argument
    if
        is_integer(N) -> N + Size;
        true -> 0
    end.
