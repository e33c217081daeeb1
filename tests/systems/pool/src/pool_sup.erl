-module(pool_sup).
-behaviour(supervisor).
-export([start_link/1, pool/1, init/1]).

-define(CHILD(Mod, Type, Args), {Mod, {Mod, start_link, Args}, permanent, 5000, Type, [Mod]}).

start_link(Size) ->
    supervisor:start_link(?MODULE, [Size]).

pool(Sup) ->
    {pool, Pid, _, _} = lists:keyfind(pool, 1, supervisor:which_children(Sup)),
    true = is_pid(Pid),
    Pid.

init([Size]) ->
    {ok, {{one_for_all, 1, 5},
          [?CHILD(pool_worker_sup, supervisor, [2]),
           ?CHILD(pool, worker, [pool_worker_sup, Size])]}}.
