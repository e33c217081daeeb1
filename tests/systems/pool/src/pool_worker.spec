-module(pool_worker).

-public_type job() = {sum, [int()]} + {square, int()} + {sleep, non_neg_integer()}.

+call = ({work, job()} -> {done, int()}).
+state = {int(), non_neg_integer()}.

start_link(int(), pid()) -> {ok, pid()} + ignore + {error, any()}.
work(pid(), job()) -> {done, int()}.
