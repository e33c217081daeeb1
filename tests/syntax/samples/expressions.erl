%% Precedence, and every kind of expression.
-module(expressions).
-compile([export_all, nowarn_export_all]).
-import(lists, [map/2]).
-record(r, {a = 1 :: integer(), b, c :: #r{} | undefined}).
-record empty, {}.

operators(A, B) ->
    _ = A + B * A - B / A div B rem A band B bor A bxor B bsl A bsr B,
    _ = not A and B or A xor B == (- - A < + bnot B) andalso A orelse B orelse A,
    _ = A ++ B -- A ++ B,
    C = A ! B ! _ = catch A,
    (catch C) =/= (A =:= B).

structures(R, M) ->
    [#r{}, #r{_ = '_'}, R#r{a = 2}#r.c#r.a, #r.b, -R#r.a, #r{}#r.a,
     #{}, M#{a := 1}#{b => 2}, [1 | [2 | [3]]], [1, 2 | R], {}, {{}}].

binaries(<<Size:8, Rest:Size/binary-unit:8, _/bits>>) ->
    <<-1, (Size + 1):(2 * 4)/little-signed-integer, "é"/utf8, <<Rest/bytes>>/binary>>.

comprehensions(L, B) ->
    {[{X, Y} || X <- L, X > 1, <<Y>> <= B], << <<X>> || X <- L >>, << (map(X, L)) || X <- L >>}.

funs(M, F, A) ->
    [fun funs/3, fun M:F/A, fun lists:map/2, fun() -> ok end, M:F(), (fun funs/3)(1, 2, 3),
     fun Loop(0) when M; F, A -> 0; Loop(N) -> Loop(N - 1) end].

control(X) ->
    if X, X; X -> begin 1, 2 end; true -> case X of "a" ++ _ -> 1; -1 -> 2 end end,
    receive a -> 1 end, receive after 0 -> 1 end, receive b when X -> 1 after X -> 2, 3 end,
    try X after ok end,
    try X of 1 -> 2 catch a -> 1; exit:-1 -> 2; error:{a, _} = E:S when X -> {E, S}; C:#r{} -> C end.

maybe(else) -> maybe;
maybe(maybe) -> {maybe(else), maybe (else), fun maybe/1, try maybe catch _ -> else end}.
