%% A binary search tree. tree.spec makes its type abstract: only this module may look inside.
-module(tree).
-export([new/0, store/3, find/2, fold/3]).

new() -> leaf.

store(Key, Value, leaf) -> {node, leaf, Key, Value, leaf};
store(Key, Value, {node, Left, K, V, Right}) when Key < K -> {node, store(Key, Value, Left), K, V, Right};
store(Key, Value, {node, Left, K, V, Right}) when Key > K -> {node, Left, K, V, store(Key, Value, Right)};
store(Key, Value, {node, Left, K, _, Right}) when Key == K -> {node, Left, Key, Value, Right}.

find(_Key, leaf) -> error;
find(Key, {node, Left, K, _, _}) when Key < K -> find(Key, Left);
find(Key, {node, _, K, _, Right}) when Key > K -> find(Key, Right);
find(_Key, {node, _, _, Value, _}) -> {ok, Value}.

fold(_Step, Acc, leaf) ->
    Acc;
fold(Step, Acc, {node, Left, Key, Value, Right}) ->
    fold(Step, Step(Key, Value, fold(Step, Acc, Left)), Right).
