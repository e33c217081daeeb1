-module(polymorphic_send).

-type lamp() = pid(on + off).
tell(pid(X), X) -> X.
right(lamp()) -> any().
wrong(lamp()) -> any().
unhurried(lamp()) -> boolean().
tell_all(list(pid(X)), X) -> list(X).
all(lamp(), pid(on + faster)) -> any().
ask(pid({pid(), X}), X) -> any().
asking(pid({pid(), read})) -> any().
