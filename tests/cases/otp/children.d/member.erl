-module(member).
-export([start_link/2, spawn/0, hire/0]).
start_link(Name, Size) when is_atom(Name) -> {ok, spawn_link(fun() -> Size end)}.
spawn() -> spawn_link(fun() -> ok end).
hire() -> supervisor:start_child(pool, []). % expect warning: undefined-function
