%% level: definite
-module(certainty).
-export([mixed/1, through_fun/1, loose_spec/0, colour/1, rest_of_shape/1, shadowed/1]).

%% Another target takes the same arguments, so the call is not sure to fail.
mixed(Other) -> run(fun({_, _}) -> ok end), run(Other).

run(Fun) -> Fun([]).

through_fun(X) when is_atom(X) -> (fun(N) -> N + 1 end)(X). % expect error: bad-argument

loose_spec() -> colour(purple). % expect error: unmatched-value

-spec colour(term()) -> integer().
colour(red) -> 1;
colour(blue) -> 2.

-spec rest_of_shape([a | b]) -> integer().
rest_of_shape(L) -> count(L).

count([a | T]) -> 1 + count(T);
count([b | T]) -> 2 + count(T);
count([_ | T]) -> count(T);
count([]) -> 0.

shadowed(L) when is_list(L) -> sized(L).

sized([_ | _]) -> many;
sized([_]) -> one; % expect error: dead-clause
sized([]) -> none.
