%% Fibonacci numbers, remembered in the process dictionary. memo.spec lists every key.
-module(memo).
-export([fibonacci/1, hits/0, forget/1]).

fibonacci(N) when N < 2 ->
    N;
fibonacci(N) ->
    case get({fibonacci, N}) of
        undefined ->
            Value = fibonacci(N - 1) + fibonacci(N - 2),
            put({fibonacci, N}, Value),
            Value;
        Value ->
            put(hits, hits() + 1),
            Value
    end.

hits() ->
    case get(hits) of
        undefined -> 0;
        Hits -> Hits
    end.

forget(N) ->
    erase({fibonacci, N}),
    ok.
