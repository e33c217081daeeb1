+cast = {raise, atom()} + clear.
+call = (seen -> [atom()]).
+state = [atom()].
