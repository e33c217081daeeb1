-module(door_bolt).
-export([set/2]).

set(Id, engaged) -> logger:debug("~p: click", [Id]);
set(Id, released) -> logger:debug("~p: clack", [Id]).
