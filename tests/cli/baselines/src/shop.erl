-module(shop).
-export([price/1, total/0, label/1, twice/1]).

-spec price(atom()) -> {ok, integer()} | {error, sold_out}.
price(tea) -> {ok, 250};
price(_) -> {error, sold_uot}.

total() -> 1 + none.

label(Count) when is_integer(Count) ->
    case Count of
        none -> "nothing";
        _ -> "some"
    end.

twice(left) -> length(left);
twice(right) -> length(right).
