-module(computed_parameters).

next(X) -> X.
sum(N, N) -> N when N :: int().
larger(N, N) -> N when N :: number().
whole(int()) -> int(); whole(float()) -> float().
