%% The spec of a client function says what the loop may answer. A default for unknown requests, and
%% what a client is sent besides, are not held to it.
-module(awaited_answer).
-export([start/0, join/1, count/1]).

start() -> spawn(fun() -> loop(#{}) end).

-spec join(pid()) -> ok.
join(Pid) -> call(Pid, join).

-spec count(pid()) -> {ok, integer()}.
count(Pid) -> call(Pid, count).

call(Pid, Request) ->
    Ref = make_ref(),
    Pid ! {self(), Ref, Request},
    receive {Ref, Reply} -> Reply end.

loop(Members) ->
    receive
        {From, Ref, count} ->
            From ! {Ref, map_size(Members)}, % expect warning: bad-message
            loop(Members);
        {From, Ref, Request} ->
            From ! {Ref, serve(Request, get(door))},
            From ! {welcome, map_size(Members)},
            loop(Members#{From => true})
    end.

serve(join, open) -> ok;
serve(_, _) -> {error, unknown}.
