-module(dog).
-export([start_link/2]).

-spec start_link(atom(), integer()) -> {ok, pid()}.
start_link(Name, Age) -> {ok, spawn_link(fun() -> io:format("~p ~p~n", [Name, Age]) end)}.
