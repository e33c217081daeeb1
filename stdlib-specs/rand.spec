-module(rand).

-public_type builtin_alg() = exsss + exro928ss + exrop + exs1024s + exsp + exs64 + exsplus + exs1024
                           + dummy.
-public_type alg() = atom().
-public_type state() = {map(), any()}.
-public_type export_state() = {alg(), any()}.
-public_type seed() = integer() + [integer()] + {integer(), integer(), integer()}.

seed(builtin_alg() + default + state() + export_state()) -> state().
seed(builtin_alg() + default, seed()) -> state().
seed_s(builtin_alg() + default + state() + export_state()) -> state().
seed_s(builtin_alg() + default, seed()) -> state().
export_seed() -> export_state() + undefined.
export_seed_s(state()) -> export_state().
jump() -> state().
jump(state()) -> state().

uniform() -> float().
uniform(pos_integer()) -> pos_integer().
uniform_real() -> float().
normal() -> float().
normal(number(), number()) -> float().
bytes(non_neg_integer()) -> binary().

uniform_s(state()) -> {float(), state()}.
uniform_s(pos_integer(), state()) -> {pos_integer(), state()}.
uniform_real_s(state()) -> {float(), state()}.
normal_s(state()) -> {float(), state()}.
normal_s(number(), number(), state()) -> {float(), state()}.
bytes_s(non_neg_integer(), state()) -> {binary(), state()}.
