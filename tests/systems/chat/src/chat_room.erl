-module(chat_room).
-export([start/1, join/2, leave/1, say/2, members/1, history/2, stop/1]).

-record(member, {nick, pid, monitor}).
-record(room, {topic, members = [], log = []}).

start(Topic) ->
    spawn(fun() -> loop(#room{topic = Topic}) end).

join(Room, Nick) -> call(Room, {join, Nick}).
members(Room) -> call(Room, members).
history(Room, Count) -> call(Room, {history, Count}).

leave(Room) ->
    Room ! {leave, self()},
    ok.

say(Room, Text) ->
    Room ! {say, self(), Text},
    ok.

stop(Room) ->
    Room ! stop,
    ok.

call(Room, Request) ->
    Ref = erlang:monitor(process, Room),
    Room ! {call, self(), Ref, Request},
    receive
        {reply, Ref, Reply} ->
            erlang:demonitor(Ref, [flush]),
            Reply;
        {'DOWN', Ref, process, _, Reason} ->
            exit({room_down, Reason})
    after 5000 ->
        exit(timeout)
    end.

loop(Room) ->
    receive
        {call, From, Ref, Request} ->
            {Reply, Room1} = handle(Request, From, Room),
            From ! {reply, Ref, Reply},
            loop(Room1);
        {say, Pid, Text} ->
            loop(said(Pid, Text, Room));
        {leave, Pid} ->
            loop(remove(Pid, Room));
        {'DOWN', _Ref, process, Pid, _Reason} ->
            loop(remove(Pid, Room));
        stop ->
            broadcast(closed, Room)
    end.

handle({join, Nick}, Pid, Room = #room{members = Members}) ->
    case lists:keymember(Nick, #member.nick, Members) of
        true ->
            {{error, nick_taken}, Room};
        false ->
            Member = #member{nick = Nick, pid = Pid, monitor = erlang:monitor(process, Pid)},
            broadcast({joined, Nick}, Room),
            {{ok, Room#room.topic}, Room#room{members = [Member | Members]}}
    end;
handle(members, _Pid, Room) ->
    {[M#member.nick || M <- Room#room.members], Room};
handle({history, Count}, _Pid, Room) ->
    {lists:sublist(Room#room.log, Count), Room}.

said(Pid, Text, Room = #room{members = Members, log = Log}) ->
    case lists:keyfind(Pid, #member.pid, Members) of
        #member{nick = Nick} ->
            broadcast({said, Nick, Text}, Room),
            Room#room{log = [{Nick, Text} | Log]};
        false ->
            Room
    end.

remove(Pid, Room) ->
    case lists:keytake(Pid, #member.pid, Room#room.members) of
        {value, #member{nick = Nick, monitor = Monitor}, Rest} ->
            erlang:demonitor(Monitor, [flush]),
            Room1 = Room#room{members = Rest},
            broadcast({left, Nick}, Room1),
            Room1;
        false ->
            Room
    end.

broadcast(Event, #room{members = Members}) ->
    lists:foreach(fun(#member{pid = Pid}) -> Pid ! {chat, Event} end, Members).
