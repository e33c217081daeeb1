-module(scenario).
-export([run/0]).

run() ->
    ok = metrics:start(#{errors => 2}),
    ok = metrics_store:watch(),
    metrics:count(errors, 1),
    metrics:count(errors, 3),
    {errors, 1} = metrics_store:next_change(5000),
    {errors, 4} = metrics_store:next_change(5000),
    2.0 = metrics:mean(errors),
    [errors] = metrics_alarm:raised(),
    ok = metrics_alarm:silence(),
    ok = metrics_alarm:set_limit(heat, 30),
    metrics:enter(request),
    1 = metrics:depth(),
    metrics:gauge(heat, 36.6),
    ok = metrics:leave(),
    {error, no_span} = metrics:leave(),
    {flushed, _} = metrics_batcher:flush(),
    [errors, heat, request] = metrics_store:names(),
    [heat] = metrics_alarm:raised(),
    ok = metrics_store:reset(heat),
    undefined = metrics:mean(heat),
    metrics:stop().
