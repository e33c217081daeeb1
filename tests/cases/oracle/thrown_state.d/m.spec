-module(m).
+call = (set -> ok).
