-module(post).
-export([cast/2, stop/1]).

cast(Pid, Request) -> Pid ! {cast, Request}, ok.
stop(Pid) -> Pid ! stop, ok.
