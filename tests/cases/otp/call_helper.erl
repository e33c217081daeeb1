%% level: default
%% Each reply is tied to its request, at both ends.
-module(call_helper).
-export([start/0, get/1, name/1, set/2, wrong/1, twice/1]).
start() -> spawn(fun() -> loop(0) end).
get(Pid) -> call(Pid, get).
name(Pid) -> call(Pid, name).
set(Pid, N) -> call(Pid, {set, N}).
wrong(Pid) -> call(Pid, {set, high}). % expect error: bad-message
twice(Pid) -> call(Pid, name) * 2. % expect error: bad-argument
call(Pid, Request) ->
    Ref = make_ref(),
    Pid ! {call, self(), Ref, Request},
    receive {Ref, Reply} -> Reply after 1000 -> exit(timeout) end.
loop(N) ->
    receive
        {call, From, Ref, {set, New}} -> From ! {Ref, New}, loop(New); % expect error: bad-message
        {call, From, Ref, Request} when is_atom(Request) -> From ! {Ref, answer(Request, N)}, loop(N);
        stop -> ok
    end.
answer(get, N) -> N;
answer(name, _) -> counter.
