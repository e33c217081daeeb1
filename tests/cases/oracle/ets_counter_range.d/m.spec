-module(m).
+ets(rows) = {k, 0..1}.
f() -> 0..1.
