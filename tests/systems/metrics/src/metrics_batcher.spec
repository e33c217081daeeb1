-module(metrics_batcher).

-record(batch, {size :: pos_integer(), linger :: timeout(), samples :: [metrics:sample()]}).

+call = (flush -> {flushed, non_neg_integer()}).
+cast = {add, metrics:sample()}.
+mbox = timeout.
+state = #batch{}.

start_link(pos_integer(), timeout()) -> gen_server:start_ret().
add(metrics:sample()) -> ok.
flush() -> {flushed, non_neg_integer()}.
