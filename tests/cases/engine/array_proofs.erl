%% level: strict
-module(array_proofs).
-export([grow/1, rotate/1, spoil/1, pair/1, lower/1, digits/1]).

grow(Row) -> erlang:append_element(Row, 1).
rotate(Row) -> erlang:delete_element(1, erlang:insert_element(2, Row, 3)).
spoil(Row) -> erlang:append_element(Row, blank). % expect warning: bad-return
pair(One) -> erlang:append_element(One, 1).
lower(Scores) -> each_lower(Scores).
each_lower([]) -> [];
each_lower([Score | Scores]) -> [Score - 1 | each_lower(Scores)].
digits(Numbers) -> spell(Numbers).
spell([]) -> [];
spell([N | Numbers]) -> integer_to_list(N) ++ spell(Numbers).
