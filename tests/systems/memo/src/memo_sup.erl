-module(memo_sup).
-behaviour(supervisor).
-export([start_link/1, init/1]).

start_link(Ttl) -> supervisor:start_link(?MODULE, {ttl, Ttl}).

init({ttl, Ttl}) ->
    {ok, {{one_for_one, 2, 60}, [{memo, {memo, start_link, [[{ttl, Ttl}]]}, permanent, 2000, worker, [memo]}]}}.
