-module(auction_house).

-public_type lot_id() = pos_integer().
-public_type result() = {sold, auction_lot:bidder(), int()} + unsold + withdrawn.

-record(state, {percent :: int(),
                next_id :: lot_id(),
                lots :: #{lot_id() => pid()},
                results :: #{lot_id() => result()},
                waiting :: [{lot_id(), gen_server:from()}],
                earned :: int()}).

+call = ({open, auction_lot:terms()} -> {ok, lot_id()};
         {find, lot_id()} -> {ok, pid()} + error;
         {await, lot_id()} -> result();
         earnings -> int()).
+cast = {settle, lot_id(), result()}.
+mbox = erlang:down_message().
+state = #state{}.

start_link(0..100) -> gen_server:start_ret().
open(binary(), int(), pos_integer()) -> {ok, lot_id()}.
bid(lot_id(), auction_lot:bidder(), int()) -> auction_lot:verdict() + {error, no_such_lot}.
await(lot_id()) -> result().
earnings() -> int().
settle(lot_id(), result()) -> ok.
