%% Every answer goes through one helper, whose envelope no client waits for.
-module(answer_through_helper).
-export([start/0, read/0, bump/0]).

start() -> register(meter, spawn(fun() -> loop(0) end)).

read() -> rpc(read).
bump() -> rpc(bump).

rpc(Query) ->
    meter ! {self(), Query},
    receive {meter, Answer} -> Answer end.

loop(N) ->
    receive
        {From, read} -> answer(From, N), loop(N);
        {From, bump} -> answer(From, ok), loop(N + 1)
    end.

answer(To, Answer) -> To ! {metre, Answer}. % expect warning: bad-message
