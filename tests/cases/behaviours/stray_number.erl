%% level: default
%% A clause that hands the state on does not excuse a wrong one from another clause.
-module(stray_number).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2]).

init(Step) -> {ok, {Step, 0}}.

handle_call(next, _, {Step, Count}) -> {reply, Count, Count + Step}. % expect warning: bad-return

handle_cast(_, State) -> {noreply, State}.
