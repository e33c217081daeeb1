-module(sched_sup).
-behaviour(supervisor).
-export([start_link/1, init/1]).

start_link(Slots) ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, [Slots]).

init([Slots]) ->
    Breaker = {breaker, {sched_breaker, start_link, [3, 50]}, permanent, 1000, worker, [sched_breaker]},
    Server = {server, {sched_server, start_link, [Slots]}, permanent, 5000, worker, [sched_server]},
    {ok, {{one_for_one, 5, 10}, [Breaker, Server]}}.
