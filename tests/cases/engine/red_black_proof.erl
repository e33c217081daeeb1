%% level: strict
-module(red_black_proof).
-export([ins/2, fold/3, to_list/1, from_list/1, min/1, height/1]).

ins(X, T) -> {_, L, Y, R} = i(X, T), {b, L, Y, R}.
i(X, e) -> {r, e, X, e};
i(X, {C, L, Y, R}) when X < Y -> bal(C, i(X, L), Y, R);
i(X, {C, L, Y, R}) when X > Y -> bal(C, L, Y, i(X, R));
i(_, T) -> T.
bal(b, {r, {r, A, X, B}, Y, C}, Z, D) -> {r, {b, A, X, B}, Y, {b, C, Z, D}};
bal(b, {r, A, X, {r, B, Y, C}}, Z, D) -> {r, {b, A, X, B}, Y, {b, C, Z, D}};
bal(b, A, X, {r, {r, B, Y, C}, Z, D}) -> {r, {b, A, X, B}, Y, {b, C, Z, D}};
bal(b, A, X, {r, B, Y, {r, C, Z, D}}) -> {r, {b, A, X, B}, Y, {b, C, Z, D}};
bal(C, A, X, B) -> {C, A, X, B}.
fold(_, A, e) -> A;
fold(F, A, {_, L, X, R}) -> fold(F, F(X, fold(F, A, L)), R).
to_list(T) -> fold(fun(X, A) -> [X|A] end, [], T).
from_list(L) -> lists:foldl(fun ins/2, e, L).
min({_, e, X, _}) -> X;
min({_, L, _, _}) -> min(L).
height(e) -> 0;
height({_, L, _, R}) -> 1 + max(height(L), height(R)).
