-module(crew_member).

-type order() = {apply, crew:task(), int()} + retire.
-type boss() = pid({ready, pid(), int()}).

+mbox = order().

start(boss()) -> pid(order()).
give(pid(order()), crew:task(), int()) -> ok.
retire(pid(order())) -> ok.
work(boss()) -> ok.
