-module(lobby_demo).
-export([run/0]).

run() ->
    Lobby = lobby:start(),
    Ann = lobby_guest:start(Lobby, "ann"),
    timer:sleep(200),
    lobby:shout(Lobby, "bob", "hi"),
    sent = lobby:whisper(Lobby, "bob", "ann", "psst"),
    ["bob: hi", "bob: psst"] = lobby_guest:heard(Ann),
    lobby:kick(Lobby, "ann"),
    timer:sleep(200),
    [] = lobby:who(Lobby),
    ok.
