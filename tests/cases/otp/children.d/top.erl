%% level: default
-module(top).
-behaviour(supervisor).
-export([init/1, add/0]).
init([]) ->
    {ok, {#{}, [#{id => a, start => {member, start_link, [a, 1]}},
                #{id => b, start => {member, start_link, [1, b]}}, % expect error: bad-argument
                {c, {member, spawn, []}, permanent, 10, worker, []}, % expect error: bad-return
                child(member)]}}.
child(Module) -> #{id => Module, start => {Module, start_link, [d, 2]}}.
add() -> supervisor:start_child(?MODULE, #{id => e, start => {member, start, []}}). % expect error: undefined-function
