%% level: default
-module(statem_events).
-behaviour(gen_statem).
-export([start/0, poke/0, init/1, callback_mode/0, idle/3]).
start() -> gen_statem:start({local, ?MODULE}, ?MODULE, [], []).
poke() -> gen_statem:cast(?MODULE, pkoe). % expect error: bad-message
callback_mode() -> state_functions.
init([]) -> {ok, idle, 0}.
idle(cast, poke, D) -> {next_state, bussy, D}. % expect error: bad-return
