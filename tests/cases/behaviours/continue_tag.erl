%% level: default
-module(continue_tag).
-behaviour(gen_server).
-export([init/1, handle_continue/2, handle_call/3, handle_cast/2]).
init([]) -> {ok, 0, {continue, pre_load}}. % expect error: bad-message
handle_continue(preload, S) -> {noreply, S}.
handle_call(_, _, S) -> {reply, ok, S}.
handle_cast(_, S) -> {noreply, S}.
