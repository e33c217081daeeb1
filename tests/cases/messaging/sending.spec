-module(sending).

-type order() = {add, int()} + stop.

+mbox(loop/0) = order().
loop() -> ok.

+mbox(in_message/0) = {ask + tell, pid({answer, int()})}.

in_record(pid(order())) -> ok.
later(pid(order())) -> ok.
by_function(pid(order())) -> ok.
plain(pid()) -> ok.
narrower(pid(stop)) -> ok.
wider(pid(order() + pause)) -> ok.
either(pid(order()), first + second) -> ok.
