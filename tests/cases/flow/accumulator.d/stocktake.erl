%% level: default
%% One branch drops an element of the accumulator, which comes back through another module's fold.
-module(stocktake).
-export([run/1]).

run(Books) -> shelf:fold(fun visit/2, {0, 0, []}, Books). % expect warning: unmatched-value

visit({lost, _}, {Seen, Pages, _}) -> {ok, {Seen + 1, Pages}};
visit({Title, Length}, {Seen, Pages, Titles}) -> {ok, {Seen + 1, Pages + Length, [Title | Titles]}}.
