%% level: default
-module(seats).
-export([new/0, book/2, owner/1, count/1, pay/1, unpaid/0, total/0]).
new() -> ets:new(bookings, [named_table, public]).
book(Seat, Name) -> ets:insert(bookings, {Name, Seat, unpaid, 0}). % expect error: bad-argument
owner(Seat) -> ets:lookup_element(bookings, Seat, 5). % expect warning: bad-argument
count(Seat) -> ets:update_counter(bookings, Seat, 1). % expect warning: bad-argument
pay(Seat) -> ets:update_element(bookings, Seat, {3, payed}). % expect error: bad-argument
unpaid() -> ets:match(bookings, {'$1', '_', unpaid}). % expect warning: bad-argument
total() -> ets:foldl(fun({_, Name, _, _}, Sum) -> Sum + Name end, 0, bookings). % expect error: bad-argument
