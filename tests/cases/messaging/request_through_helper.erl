%% A request is followed through the helper that wraps it, and into the function that serves it.
-module(request_through_helper).
-export([start/0, add/2, total/1, reset/1, stop/1]).

start() -> spawn(fun() -> loop(0) end).

add(Pid, N) -> call(Pid, {add, N}).
total(Pid) -> call(Pid, totl). % expect warning: bad-message
reset(Pid) -> call(Pid, reset).
stop(Pid) -> Pid ! stop.

call(Pid, Request) ->
    Ref = make_ref(),
    Pid ! {call, self(), Ref, Request},
    receive {Ref, Reply} -> Reply end.

-spec loop(integer()) -> ok.
loop(Total) ->
    receive
        {call, From, Ref, Request} ->
            {Reply, Next} = serve(Request, Total),
            From ! {Ref, Reply},
            loop(Next);
        stop -> ok
    end.

serve({add, N}, Total) -> {ok, Total + N};
serve(total, Total) -> {Total, Total};
serve(reset, _) -> {ok, 0}.
