-module(auction_lot).

-public_type bidder() = atom().
-public_type terms() = #{title := binary(), reserve := int(), millis := pos_integer()}.
-public_type verdict() = accepted + {too_low, int()}.
-type best() = none + {bidder(), int()}.

-record(data, {id :: auction_house:lot_id(),
               title :: binary(),
               reserve :: int(),
               millis :: pos_integer(),
               best :: best()}).

+call = ({bid, bidder(), int()} -> verdict();
         best -> best()).
+cast = withdraw.
+state = #data{}.

start_link(auction_house:lot_id(), terms()) -> gen_statem:start_ret().
bid(pid(), bidder(), int()) -> verdict().
best(pid()) -> best().
withdraw(pid()) -> ok.
