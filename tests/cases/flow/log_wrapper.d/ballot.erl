%% level: default
%% A function that hands its arguments to a formatter is one itself.
-module(ballot).
-export([abandon/1]).

abandon(Voters) ->
    diary:note("ballot abandoned~n", [Voters]), % expect warning: bad-argument
    abandoned.
