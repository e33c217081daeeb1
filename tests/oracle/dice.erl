%% Random choices. All come from the process's `rand` state, so one seed repeats a whole program.
-module(dice).
-export([pick/1, chance/1, between/2, weighted/1, several/3, shuffle/1]).

pick(Choices) -> lists:nth(rand:uniform(length(Choices)), Choices).

chance(Percent) -> rand:uniform(100) =< Percent.

between(Low, High) -> Low + rand:uniform(High - Low + 1) - 1.

%% Runs one of the funs.
weighted(Choices) -> run(rand:uniform(lists:sum([Weight || {Weight, _} <- Choices])), Choices).

run(Roll, [{Weight, Make} | _]) when Roll =< Weight -> Make();
run(Roll, [{Weight, _} | Rest]) -> run(Roll - Weight, Rest).

several(Fewest, Most, Make) -> [Make() || _ <- lists:seq(1, between(Fewest, Most))].

shuffle(Items) -> [Item || {_, Item} <- lists:keysort(1, [{rand:uniform(), Item} || Item <- Items])].
