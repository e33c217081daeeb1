-module(lease).

+call = ({store, binary(), any()} -> ok;
         {fetch, binary()} -> {ok, any()} + {error, not_found};
         size -> non_neg_integer()).
+cast = {touch, binary()} + {evict, binary()}.
+mbox = sweep.
+state = #state{}.
+ets(entries) = #entry{}.
