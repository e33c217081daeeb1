-module(random).

-type state() = {integer(), integer(), integer()}.

seed() -> state().
seed(state() + integer()) -> state() + undefined.
seed(integer(), integer(), integer()) -> state() + undefined.
seed0() -> state().
uniform() -> float().
uniform(pos_integer()) -> pos_integer().
uniform_s(state()) -> {float(), state()}.
uniform_s(pos_integer(), state()) -> {integer(), state()}.
