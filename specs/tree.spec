-module(tree).

-abstype tree(K, V) = leaf + {node, tree(K, V), K, V, tree(K, V)}.

new() -> tree(K, V).
store(K, V, tree(K, V)) -> tree(K, V).
find(K, tree(K, V)) -> {ok, V} + error.
fold(fun(K, V, Acc) -> Acc end, Acc, tree(K, V)) -> Acc.
