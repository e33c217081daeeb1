-module(no_helper).
-export([ask/2]).
ask(Pid, Request) -> Pid ! Request, ok.
