%% level: default
%% A state with clauses of its own, and a field that is filled in later, are no slips.
-module(state_in_phases).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
-record(state, {socket, sent = 0}).
init(Port) -> {ok, {waiting, Port}}.
handle_call(connect, _, {waiting, _}) -> {reply, ok, #state{}};
handle_call({attach, Socket}, _, S) -> {reply, ok, S#state{socket = Socket}}.
handle_cast(close, S) -> port_close(S#state.socket), {noreply, S#state{socket = undefined}}.
