%% level: default
-module(format_arguments).
-export([few/0, logged/0, number/0, fine/1]).

few() -> io:format("~p ~p~n", [a]). % expect error: bad-argument
logged() -> logger:warning("~p ~p", [a]). % expect warning: bad-argument
number() -> io_lib:format("~s", [1]). % expect error: bad-argument
fine(Name) -> io_lib:format("~*c~-10ts ~.2f~i ~~ ~P~n", [3, $-, Name, 1.0, skipped, [a], 5]).
