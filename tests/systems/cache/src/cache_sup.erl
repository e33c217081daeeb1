-module(cache_sup).
-behaviour(supervisor).
-export([start_link/0, init/1]).

start_link() ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, []).

init([]) ->
    Ttl = application:get_env(cache, ttl, 30000),
    Server = #{id => cache_server,
               start => {cache_server, start_link, [#{ttl => Ttl}]},
               restart => permanent,
               shutdown => 5000},
    {ok, {#{strategy => one_for_one, intensity => 3, period => 10}, [Server]}}.
