%% Two entries of a pattern, or of a type, may speak of one key.
-module(overlapping_map_keys).
-export([twice/1, narrowed/1, required/0]).

-spec twice(#{a := integer()}) -> integer().
twice(#{a := 1, a := X}) -> X;
twice(#{a := 2}) -> 0;
twice(_) -> 1.

-spec narrowed(#{a => integer(), atom() => float()}) -> atom().
narrowed(Map) ->
    only_a(Map), % expect warning: bad-argument
    case Map of
        #{a := 1} -> one;
        _ -> other
    end.

required() ->
    only_a((#{list_to_atom("a") => 0.5})#{a => 1}). % expect warning: bad-argument

-spec only_a(#{a => integer()}) -> ok.
only_a(_) -> ok.
