-module(till_sup).
-behaviour(supervisor).
-export([start_link/0, init/1]).

start_link() -> supervisor:start_link({local, tills}, ?MODULE, []).

init([]) -> {ok, {#{strategy => simple_one_for_one}, [#{id => till, start => {till_server, start_link, []}}]}}.
