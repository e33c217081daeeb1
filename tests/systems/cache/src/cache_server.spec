-module(cache_server).

-type stats() = #{hits := non_neg_integer(), misses := non_neg_integer(), size := non_neg_integer()}.

+call = ({put, any(), any(), pos_integer() + default} -> ok;
         stats -> stats();
         flush -> {ok, non_neg_integer()}).
+cast = {count, hits + misses} + {delete, any()}.
+mbox = {timeout, reference(), {expire, any()}} + report.
+state = #{ttl := pos_integer(), expired := non_neg_integer()}.
+ets(cache_entries) = {any(), any(), reference()}.
+ets(cache_stats) = {hits + misses, non_neg_integer()}.
