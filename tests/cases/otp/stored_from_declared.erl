%% level: default
%% A From out of a declared state belongs to one of the requests that are answered late.
-module(stored_from_declared).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
init([]) -> {ok, []}.
handle_call(wait, From, Waiting) -> {noreply, [From | Waiting]};
handle_call(count, _, Waiting) -> {reply, length(Waiting), Waiting}.
handle_cast(go, Waiting) ->
    [gen_server:reply(From, 1) || From <- Waiting], % expect error: bad-return
    {noreply, []}.
