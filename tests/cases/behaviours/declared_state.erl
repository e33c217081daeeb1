%% level: default
-module(declared_state).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).

init([]) -> {ok, {open, 0}}.
handle_call(count, _, {_, N} = State) -> {reply, N, State}.
handle_cast(close, {_, N}) -> {noreply, {clsoed, N}}. % expect error: bad-return
