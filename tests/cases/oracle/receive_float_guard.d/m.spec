-module(m).
+mbox = {reset, float()}. % expect warning: unhandled-message
f() -> pid().
