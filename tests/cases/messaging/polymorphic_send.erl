-module(polymorphic_send).
-export([tell/2, right/1, wrong/1, unhurried/1, all/2, asking/1]).

tell(Pid, Message) -> Pid ! Message.
right(Lamp) -> tell(Lamp, on).
wrong(Lamp) -> tell(Lamp, dim). % expect warning: bad-argument
unhurried(Lamp) -> erlang:send_nosuspend(Lamp, dim). % expect error: bad-message
tell_all(Pids, Message) -> [Pid ! Message || Pid <- Pids].
all(Lamp, Fan) -> tell_all([Lamp, Fan], on).
ask(Pid, Request) -> Pid ! {self(), Request}.
asking(Meter) -> ask(Meter, raed). % expect warning: bad-argument
