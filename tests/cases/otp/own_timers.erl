%% level: default
%% What a server sends itself needs a clause of its own, from a helper too.
-module(own_timers).
-behaviour(gen_server).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).
init([]) -> schedule(), {ok, 0, 1000}. % expect warning: bad-message
schedule() ->
    erlang:send_after(10, self(), sweep),
    timer:send_interval(10, sweeep), % expect warning: bad-message
    erlang:start_timer(10, self(), sweep). % expect warning: bad-message
handle_call(count, _, N) -> {reply, N, N, hibernate}.
handle_cast(_, N) -> {noreply, N, infinity}.
handle_info(sweep, N) -> {noreply, N + 1};
handle_info(Other, N) -> logger:warning("unexpected ~p", [Other]), {noreply, N}.
