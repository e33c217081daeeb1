-module(vending_machine).

-type coin() = 10 + 20 + 50 + 100.
-type change() = {change, int()}.
-type refusal() = {error, too_little + unknown_item + sold_out}.

+call = ({buy, vending_stock:item()} -> change() + refusal();
         refund -> change()).
+cast = {coin, coin()}.
+state = #{credit := non_neg_integer()}.

insert(coin()) -> ok.
buy(vending_stock:item()) -> change() + refusal().
refund() -> change().
