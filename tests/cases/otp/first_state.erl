%% level: default
-module(first_state).
-behaviour(gen_server).
-export([start/1, start_wrong/1, init/1, handle_cast/2]).
start(Size) -> gen_server:start(?MODULE, Size, []).
start_wrong(Size) -> gen_server:start(?MODULE, [Size], []). % expect error: bad-argument
init(Size) -> {ok, #{size => Size}}.
handle_cast(_, State) -> {noreply, State}.
