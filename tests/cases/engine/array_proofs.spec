-module(array_proofs).

-type row() = tuple(list(int())).
grow(row()) -> row().
rotate(row()) -> row().
spoil(row()) -> row().
pair({atom()}) -> {atom(), int()}.
lower(list(1..100)) -> list(0..99).
digits(list(int())) -> string().
