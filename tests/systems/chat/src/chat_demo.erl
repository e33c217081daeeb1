-module(chat_demo).
-export([run/0]).

run() ->
    Room = chat_room:start(<<"Erlang">>),
    Ann = chat_client:start(Room, <<"ann">>),
    Bob = chat_client:start(Room, <<"ann">>),
    timer:sleep(200),
    chat_client:type(Bob, <<"hello">>),
    timer:sleep(200),
    2 = length(chat_room:members(Room)),
    [{_, <<"hello">>}] = chat_room:history(Room, 5),
    chat_client:quit(Bob),
    timer:sleep(200),
    4 = length(chat_client:screen(Ann)),
    chat_room:stop(Room).
