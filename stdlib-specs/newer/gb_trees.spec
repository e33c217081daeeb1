%% Since OTP 27

smaller(any(), tree(K, V)) -> {K, V} + none.
larger(any(), tree(K, V)) -> {K, V} + none.
iterator(tree(K, V), ordered + reversed) -> iter(K, V).
iterator_from(any(), tree(K, V), ordered + reversed) -> iter(K, V).

%% Since OTP 29

from_list([{K, V}]) -> tree(K, V).
