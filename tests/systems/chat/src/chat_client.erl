-module(chat_client).
-export([start/2, type/2, screen/1, quit/1]).
-export([init/2]).

start(Room, Nick) ->
    spawn_link(?MODULE, init, [Room, Nick]).

type(Client, Text) ->
    Client ! {type, Text},
    ok.

screen(Client) ->
    Client ! {screen, self()},
    receive
        {lines, Lines} -> Lines
    end.

quit(Client) ->
    Client ! quit,
    ok.

init(Room, Nick) ->
    case chat_room:join(Room, Nick) of
        {ok, Topic} -> loop(Room, [<<"topic: ", Topic/binary>>]);
        {error, nick_taken} -> init(Room, <<Nick/binary, "_">>)
    end.

loop(Room, Lines) ->
    receive
        {chat, closed} ->
            ok;
        {chat, Event} ->
            loop(Room, [render(Event) | Lines]);
        {type, Text} ->
            chat_room:say(Room, Text),
            loop(Room, Lines);
        {screen, From} ->
            From ! {lines, lists:reverse(Lines)},
            loop(Room, Lines);
        quit ->
            chat_room:leave(Room)
    end.

render({joined, Nick}) -> <<Nick/binary, " joined">>;
render({left, Nick}) -> <<Nick/binary, " left">>;
render({said, Nick, Text}) -> <<Nick/binary, ": ", Text/binary>>.
