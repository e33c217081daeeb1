%% A client of tree, which knows it only through tree.spec.
-module(word_count).
-export([count/1, frequency/2, repeated/1]).

count(Words) ->
    lists:foldl(fun(Word, Counts) -> tree:store(Word, frequency(Word, Counts) + 1, Counts) end,
                tree:new(), Words).

frequency(Word, Counts) ->
    case tree:find(Word, Counts) of
        {ok, Count} -> Count;
        error -> 0
    end.

repeated(Counts) ->
    tree:fold(fun(_Word, 1, Words) -> Words;
                 (Word, _Count, Words) -> [Word | Words]
              end, [], Counts).
