-module(word_count).

-public_type counts() = tree:tree(binary(), pos_integer()).

count([binary()]) -> counts().
frequency(binary(), counts()) -> non_neg_integer().
repeated(counts()) -> [binary()].
