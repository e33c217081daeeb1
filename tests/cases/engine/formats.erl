%% level: default
-module(formats).
-export([right/1, too_few/1, too_many/1, wrong_type/0, no_directive/0, wrapped/1, unknown_list/1]).

right(X) -> io_lib:format("~*.*f ~~ ~ts~n~P", [8, 2, 1.5, "text", X, 3]).

too_few(X) -> io:format("~p and ~p~n", [X]). % expect error: bad-argument

too_many(X) -> io_lib:format("~p", [X, X]). % expect error: bad-argument

wrong_type() -> io_lib:format("~b", [twelve]). % expect error: bad-argument

no_directive() -> io_lib:format("~y", []). % expect error: bad-argument

wrapped(X) -> say("~p ~p", [X]). % expect warning: bad-argument

unknown_list(Arguments) -> io:format("~p ~p", Arguments).

say(Format, Arguments) -> io:format(standard_error, Format, Arguments).
