+call = (read -> {ok, int()}; write -> ok).
+cast = flush.
