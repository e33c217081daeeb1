%% level: default
-module(own_down).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).
init([]) -> {ok, []}.
handle_call({watch, Pid}, _, Refs) -> {reply, ok, [monitor(process, Pid) | Refs]}.
handle_cast(_, Refs) -> {noreply, Refs}.
handle_info({'DOWN', Ref, process, _}, Refs) -> {noreply, lists:delete(Ref, Refs)}; % expect warning: unhandled-message
handle_info(_, Refs) -> {noreply, Refs}.
