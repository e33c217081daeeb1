-module(lift).

+call = (position -> {at, level()} + {passing, level()}; {halt, atom()} -> ok).
+cast = {request, level()} + resume.
+mbox = {'DOWN', reference(), process, pid(), any()}.
+state = data().
