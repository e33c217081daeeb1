-module(memo).

+call = ({compute, atom(), fun(() -> int())} -> {computed, int()}; {set_ttl, int()} -> {ok, int()}).
+cast = {forget, atom()}.
+mbox = {result, pid(), atom(), int()} + purge + {'EXIT', pid(), any()}.
+state = #st{ttl :: int(), pending :: [{pid(), gen_server:from()}], ticker :: timer:tref()}.

start_link([{ttl, int()}]) -> gen_server:start_ret().
get(atom(), fun(() -> int())) -> int().
