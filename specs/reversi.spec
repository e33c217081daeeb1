-module(reversi).

-public_type player() = black + white.
-public_type square() = {1..8, 1..8}.
%% A tuple of any size, each of whose elements is a disc or nothing.
-abstype board() = tuple(list(player() + empty)).

new() -> board().
play(player(), square(), board()) -> {ok, board()} + illegal.
moves(player(), board()) -> [square()].
score(player(), board()) -> non_neg_integer().

square(int(), int()) -> square() + outside.
index(square()) -> 1..64.
