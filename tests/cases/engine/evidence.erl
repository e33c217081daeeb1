%% level: default
%% Which witnesses have evidence behind them. Each unmarked function has a warning at `possible`.
-module(evidence).
-export([mistaken_answer/1, other_branch/2, positions/1, absent_at_case/1, absent_at_operation/1]).

mistaken_answer(Folder) ->
    case file:list_dir(Folder) of % expect warning: unmatched-value
        {okay, _} -> error(unexpected);
        {error, _} -> []
    end.

other_branch(Flag, Mode) -> step(Mode, case Flag of true -> 1; false -> none end).

step(Mode, Count) ->
    case Mode of
        fast -> Count + 1;
        slow -> 0
    end.

positions(Options) ->
    [Quiet, _] = [maps:get(Key, Options, Default) || {Key, Default} <- [{quiet, false}, {name, shop}]],
    case Quiet of
        true -> 0;
        false -> 1
    end.

absent_at_case(Options) ->
    case proplists:get_value(mode, Options) of % expect warning: unmatched-value
        fast -> 1;
        slow -> 2
    end.

absent_at_operation(Options) -> proplists:get_value(size, Options) + 1.
