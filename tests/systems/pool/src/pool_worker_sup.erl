-module(pool_worker_sup).
-behaviour(supervisor).
-export([start_link/1, init/1]).

start_link(Scale) ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, Scale).

init(Scale) ->
    Worker = {worker, {pool_worker, start_link, [Scale]}, temporary, 1000, worker, [pool_worker]},
    {ok, {{simple_one_for_one, 5, 10}, [Worker]}}.
