-module(sending).
-export([loop/0, in_record/1, in_message/0, monitored/0, with_options/0, by_proc_lib/0, later/1,
         by_function/1, plain/1, narrower/1, wider/1, to_self/0, either/2, enrol/0, by_name/0]).

-record(link, {peer}).

loop() -> receive {add, _} -> loop(); stop -> ok end.

in_record(Peer) ->
    Link = #link{peer = Peer},
    Link#link.peer ! {add, 1},
    Link#link.peer ! {add, one}, % expect error: bad-message
    ok.

in_message() ->
    receive
        {ask, Asker} -> Asker ! {answer, 1};
        {tell, Asker} -> Asker ! {anser, 1} % expect error: bad-message
    end,
    ok.

monitored() ->
    {Pid, _} = spawn_monitor(fun loop/0),
    Pid ! stop,
    Pid ! halt, % expect error: bad-message
    ok.

with_options() ->
    spawn_opt(?MODULE, loop, [], [link]) ! {add, 1, 2}, % expect error: bad-message
    ok.

by_proc_lib() ->
    Pid = proc_lib:spawn_link(fun() -> loop() end),
    Pid ! {add, 2},
    Pid ! add, % expect error: bad-message
    ok.

later(Peer) ->
    erlang:send_after(10, Peer, stop),
    erlang:send_after(10, Peer, stopp), % expect error: bad-message
    ok.

by_function(Peer) ->
    erlang:send(Peer, stop),
    erlang:send(Peer, {stop}), % expect error: bad-message
    ok.

plain(Anyone) -> Anyone ! whatever, in_record(Anyone).

narrower(OnlyStop) -> in_record(OnlyStop). % expect warning: bad-argument

wider(Generous) -> in_record(Generous).

to_self() -> self() ! anything, ok.

either(Peer, Which) ->
    Peer ! case Which of first -> stop; second -> quit end, % expect warning: bad-message
    ok.

enrol() -> register(adder, self()), loop().

by_name() ->
    adder ! {add, 3},
    whereis(adder) ! {sub, 3}, % expect error: bad-message
    somebody_else ! {sub, 3},
    ok.
