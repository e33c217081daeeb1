%% level: strict
-module(own_cast_strict).
-behaviour(gen_server).
-export([init/1, handle_cast/2]).
init(_) -> gen_server:cast(self(), flip), {ok, a}. % expect error: bad-message
handle_cast(drop, S) -> {noreply, S}.
