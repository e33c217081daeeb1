-module(cache).
-export([put/2, put/3, get/1, delete/1, stats/0, flush/0]).

-define(SERVER, cache_server).

-spec put(term(), term()) -> ok.
put(Key, Value) ->
    put(Key, Value, default).

-spec put(term(), term(), pos_integer() | default) -> ok.
put(Key, Value, Ttl) ->
    gen_server:call(?SERVER, {put, Key, Value, Ttl}).

-spec get(term()) -> {ok, term()} | miss.
get(Key) ->
    case ets:lookup(cache_entries, Key) of
        [{_, Value, _Timer}] ->
            gen_server:cast(?SERVER, {count, hits}),
            {ok, Value};
        [] ->
            gen_server:cast(?SERVER, {count, misses}),
            miss
    end.

-spec delete(term()) -> ok.
delete(Key) ->
    gen_server:cast(?SERVER, {delete, Key}).

-spec stats() -> #{hits := non_neg_integer(), misses := non_neg_integer(), size := non_neg_integer()}.
stats() ->
    gen_server:call(?SERVER, stats).

-spec flush() -> {ok, non_neg_integer()}.
flush() ->
    gen_server:call(?SERVER, flush, infinity).
