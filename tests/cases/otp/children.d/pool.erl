-module(pool).
-behaviour(supervisor).
-export([init/1, add/0, add_too_many/0]).
init([]) -> {ok, {#{strategy => simple_one_for_one}, [#{id => m, start => {member, start_link, [pooled]}}]}}.
add() -> supervisor:start_child(?MODULE, [1]).
add_too_many() -> supervisor:start_child(?MODULE, [1, 2]). % expect error: undefined-function
