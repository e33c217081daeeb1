%% level: default
%% Each From keeps the reply of its own request.
-module(stored_from).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
-record(state, {readers = [], writers = []}).
init([]) -> {ok, #state{}}.
handle_call(read, From, S) -> {noreply, S#state{readers = [From | S#state.readers]}};
handle_call(write, From, S) -> {noreply, S#state{writers = [From | S#state.writers]}}.
handle_cast(flush, #state{readers = Readers, writers = Writers}) ->
    [gen_server:reply(From, ok) || From <- Writers],
    [gen_server:reply(From, ok) || From <- Readers], % expect error: bad-return
    {noreply, #state{}}.
