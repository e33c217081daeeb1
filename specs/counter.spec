-module(counter).

-type reply() = {count, int()}.
-type request() = {add, int()} + {read, pid(reply())} + stop.
-public_type counter() = pid(request()).

start() -> counter().
add(counter(), int()) -> ok.
stop(counter()) -> ok.

+mbox(read/1) = reply().
read(counter()) -> int().

+mbox(loop/1) = request().
loop(int()) -> ok.
