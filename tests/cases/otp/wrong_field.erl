%% level: default
-module(wrong_field).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
-record(state, {users = #{}}).
init([]) -> {ok, #state{}}.
handle_call(count, _, S) -> {reply, map_size(S#state.users), S};
handle_call(names, _, S) -> {reply, maps:keys(S#state.users), S}.
handle_cast({only, Name}, S) -> {noreply, S#state{users = [Name]}}. % expect warning: bad-return
