+call(call/2) = (get -> int(); name -> atom(); {set, int()} -> ok;
                 {add, int()} -> ok). % expect warning: unhandled-message
+mbox = stop.
start() -> pid(stop).
get(pid(stop)) -> int().
name(pid(stop)) -> atom().
set(pid(stop), int()) -> ok.
