%% level: default
-module(unanswered).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).
init([]) -> {ok, []}.
handle_call(stop, _, S) -> {stop, normal, S}; % expect warning: bad-return
handle_call(halt, From, S) -> gen_server:reply(From, ok), {stop, normal, S};
handle_call(fail, _, S) -> {stop, asked_to_fail, S};
handle_call({take, Now}, From, S) ->
    case Now of
        true -> {noreply, [From | S]};
        false -> {noreply, S} % expect warning: bad-return
    end;
handle_call(_, _, S) -> {noreply, S}.
handle_cast(_, S) -> {noreply, S}.
