-module(polymorphic_send).

-type lamp() = pid(on + off).
tell(pid(X), X) -> X.
right(lamp()) -> any().
wrong(lamp()) -> any().
unhurried(lamp()) -> boolean().
