+ets(bookings) = {int(), binary(), paid + unpaid, int()}.
book(int(), binary()) -> true.
