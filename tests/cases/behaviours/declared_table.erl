%% level: default
-module(declared_table).
-export([seat/2, guest/1]).

seat(Number, Name) when is_integer(Number) -> ets:insert(seats, {Number, Name, unpaid, 0}). % expect error: bad-argument

guest(Number) ->
    case ets:lookup(seats, Number) of
        [{_, Name, paid}] -> Name;
        [{_, Name, unpaid}] -> Name;
        [{_, _, reserved}] -> none; % expect error: dead-clause
        [] -> none
    end.
