-module(lobby_guest).
-export([start/2, hear/3, dismiss/1, heard/1]).

start(Lobby, Name) ->
    spawn(fun() ->
              case lobby:enter(Lobby, Name) of
                  welcome -> listen([]);
                  {refused, Why} -> io:format("~s~n", [Why])
              end
          end).

hear(Guest, From, Text) -> Guest ! {hear, From, Text}, ok.
dismiss(Guest) -> Guest ! dismissed, ok.

heard(Guest) ->
    Guest ! {heard, self()},
    receive {transcript, Lines} -> Lines end.

listen(Lines) ->
    receive
        {hear, From, Text} -> listen([From ++ ": " ++ Text | Lines]);
        {heard, Asker} -> Asker ! {transcript, lists:reverse(Lines)}, listen(Lines);
        dismissed -> ok
    end.
