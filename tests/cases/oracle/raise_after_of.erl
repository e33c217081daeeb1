%% level: strict
%% The handler of a `try` does not cover its `of` clauses.
-module(raise_after_of).
-export([uncovered/1, covered/1]).

-spec uncovered(integer()) -> ok.
uncovered(X) ->
    try X + 1 of
        0 -> throw(zero); % expect warning: may-raise
        _ -> ok
    catch _:_ -> ok
    end.

-spec covered(integer()) -> ok.
covered(X) ->
    try
        try X > 0 orelse exit(low) of
            true -> throw(high)
        catch exit:_ -> ok
        end
    catch throw:_ -> ok
    end.
