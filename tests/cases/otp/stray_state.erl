%% level: default
%% The callbacks' heads show what the state is.
-module(stray_state).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
-record(state, {items = []}).
init([]) -> {ok, #state{}}.
handle_call(items, _, #state{items = Items} = S) -> {reply, Items, S}.
handle_cast({add, Item}, #state{items = Items}) -> {noreply, [Item | Items]}. % expect warning: bad-return
