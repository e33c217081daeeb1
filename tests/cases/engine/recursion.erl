-module(recursion).
-export([walk/1, total/1, find/2, ping/1, nest/1]).

%% A call with a list does not get the results for a tuple.
walk(T) when is_tuple(T) -> list_to_tuple(rewrite(tuple_to_list(T))).

rewrite(T) when is_tuple(T) -> list_to_tuple(rewrite(tuple_to_list(T)));
rewrite([H | T]) -> [rewrite(H) | rewrite(T)];
rewrite([]) -> [].

-spec total([integer() | undefined]) -> integer().
total(L) -> add(L, 0).

add([], Sum) -> Sum;
add([N | Rest], Sum) -> add(Rest, Sum + N). % expect warning: bad-argument

-spec find(atom(), [{atom(), integer()}]) -> {ok, integer()} | error.
find(Key, Pairs) -> look(Key, Pairs). % expect warning: bad-return

look(_, []) -> not_found;
look(Key, [{Key, Value} | _]) -> {ok, Value};
look(Key, [_ | Rest]) -> look(Key, Rest).

%% A result reaches the entry through a chain of tail calls.
-spec ping(non_neg_integer()) -> even.
ping(N) -> even(N). % expect warning: bad-return

even(0) -> even;
even(N) -> odd(N - 1).

odd(0) -> odd;
odd(N) -> even(N - 1).

%% Terms that nest for ever still settle.
nest(X) -> deepen(X, []).

deepen(0, Acc) -> Acc;
deepen(N, Acc) -> [list_to_tuple([deepen(N - 1, [Acc]) | Acc])].

%% The first round of a recursion does not make the empty tuple a witness.
-spec rebuilt(tuple()) -> {term(), term()} | error.
rebuilt(T) when tuple_size(T) =:= 2 -> list_to_tuple(copy(tuple_to_list(T), T));
rebuilt(_) -> error.

copy([], _) -> [];
copy([H | Rest], T) -> [copy_one(H, T) | copy(Rest, T)].

copy_one(X, T) when is_tuple(X) -> list_to_tuple(copy(tuple_to_list(X), T));
copy_one(X, _) -> X.
