-module(lease_sup).
-behaviour(supervisor).
-export([start_link/0, add/2, init/1]).

start_link() ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, no_args).

add(Name, Ttl) ->
    supervisor:start_child(?MODULE, child(Name, Ttl)).

init(no_args) ->
    {ok, {#{strategy => one_for_one}, [child(default, 1000)]}}.

child(Name, Ttl) ->
    #{id => Name, start => {lease, start_link, [Name, Ttl]}, type => worker}.
