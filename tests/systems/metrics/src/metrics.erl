%% What instrumented code calls. Open spans are kept in the caller's process dictionary.
-module(metrics).
-export([start/1, stop/0, count/2, gauge/2, enter/1, leave/0, depth/0, mean/1]).

start(Limits) ->
    metrics_store:start(),
    {ok, _} = gen_event:start_link({local, metrics_events}),
    ok = metrics_alarm:install(Limits),
    {ok, _} = metrics_batcher:start_link(3, 20),
    ok.

stop() ->
    gen_server:stop(metrics_batcher),
    gen_event:stop(metrics_events),
    metrics_store:stop().

count(Name, By) when is_atom(Name), is_integer(By) ->
    metrics_batcher:add({counter, Name, By}).

gauge(Name, Value) when is_atom(Name), is_number(Value) ->
    metrics_batcher:add({gauge, Name, Value}).

enter(Name) when is_atom(Name) ->
    put(spans, [{Name, erlang:monotonic_time(microsecond)} | spans()]),
    ok.

leave() ->
    case spans() of
        [{Name, Started} | Outer] ->
            put(spans, Outer),
            metrics_batcher:add({timing, Name, erlang:monotonic_time(microsecond) - Started});
        [] ->
            {error, no_span}
    end.

depth() ->
    length(spans()).

mean(Name) ->
    case metrics_store:read(Name) of
        {ok, #{samples := Samples, total := Total}} -> Total / Samples;
        not_found -> undefined
    end.

spans() ->
    case get(spans) of
        undefined -> [];
        Spans -> Spans
    end.
