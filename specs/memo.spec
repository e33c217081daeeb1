-module(memo).

+dict = ({fibonacci, non_neg_integer()} -> non_neg_integer();
         hits -> pos_integer()).

fibonacci(non_neg_integer()) -> non_neg_integer().
hits() -> non_neg_integer().
forget(non_neg_integer()) -> ok.
