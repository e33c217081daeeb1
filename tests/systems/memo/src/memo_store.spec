-module(memo_store).

+ets(memo_store) = {atom(), int(), int(), non_neg_integer()}.

insert(atom(), int(), int()) -> true.
lookup(atom()) -> {ok, int()} + error.
expired(int()) -> [atom()].
remove(atom()) -> true.
