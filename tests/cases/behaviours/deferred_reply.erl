%% level: default
%% A From keeps the type of its reply wherever it is stored.
-module(deferred_reply).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
init([]) -> {ok, []}.
handle_call(wait, From, Waiting) -> {noreply, [From | Waiting]}.
handle_cast(go, Waiting) ->
    [gen_server:reply(From, 1) || From <- Waiting], % expect error: bad-return
    {noreply, []}.
