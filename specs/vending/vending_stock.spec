-module(vending_stock).

-public_type item() = atom().
-public_type cents() = pos_integer().
-public_type shelf() = {item(), cents(), Left :: non_neg_integer()}.

+ets(vending_stock) = shelf().
+call = ({take, item()} -> ok + {error, sold_out}).
+cast = {refill, item(), non_neg_integer()}.
+state = no_state.

start_link([shelf()]) -> gen_server:start_ret().
price(item()) -> {ok, cents()} + {error, unknown_item}.
take(item()) -> ok + {error, sold_out}.
refill(item(), non_neg_integer()) -> ok.
