-module(self_sends).
-export([ask/1, through_helper/1, from_helper/1, never_received/0, other_process/1]).

ask(Server) -> Server ! {level, self()}, receive {level, N} -> N end.
through_helper(Server) ->
    self() ! {level, high}, % expect error: bad-message
    relay(Server).
relay(Server) -> ask(Server).
from_helper(Server) -> forge(), ask(Server).
forge() -> self() ! {level, low}. % expect error: bad-message
never_received() -> self() ! {level, high}, pause(10).
pause(Time) -> receive after Time -> ok end.
other_process(Server) -> self() ! {level, high}, spawn(fun() -> ask(Server) end).
