-module(lobby_rpc).
-export([call/2, cast/2, reply/2]).

call(Server, Request) ->
    Ref = monitor(process, Server),
    Server ! {call, {self(), Ref}, Request},
    receive
        {Ref, Reply} -> demonitor(Ref, [flush]), Reply;
        {'DOWN', Ref, process, _, Reason} -> exit(Reason)
    end.

cast(Server, Message) ->
    Server ! {cast, Message},
    ok.

reply({Pid, Ref}, Reply) ->
    Pid ! {Ref, Reply},
    ok.
