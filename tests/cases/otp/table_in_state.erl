%% level: default
%% A declared state forgets which table a field holds, and the text shows it.
-module(table_in_state).
-behaviour(gen_server).
-export([init/1, handle_cast/2]).
-record(state, {users, rooms}).
init([]) ->
    Users = ets:new(users, []),
    {ok, #state{users = Users, rooms = ets:new(rooms, [])}}.
handle_cast({join, Name}, #state{users = Users} = S) ->
    ets:insert(Users, {Name, 0}),
    ets:insert(S#state.rooms, {Name, 0}), % expect error: bad-argument
    {noreply, S}.
