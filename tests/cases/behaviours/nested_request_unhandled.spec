+call = ({set, on + off} -> ok). % expect warning: unhandled-message
+cast = {door, locked + opened}. % expect warning: unhandled-message
+mbox = {x, a + b}. % expect warning: unhandled-message
set(pid(), on + off) -> ok.
