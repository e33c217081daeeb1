-module(usher).
-export([by_name/0, visit/1, names/0, is_paid/1]).
by_name() -> ets:lookup(bookings, <<"Ann">>). % expect error: bad-argument
visit(Seat) -> ets:update_counter(bookings, Seat, {4, 1}).
names() -> [atom_to_list(Name) || [Name] <- ets:match(bookings, {'_', '$1', paid, '_'})]. % expect error: bad-argument
is_paid(Seat) ->
    case ets:lookup_element(bookings, Seat, 3) of % expect warning: unmatched-value
        paid -> true;
        free -> false % expect error: dead-clause
    end.
