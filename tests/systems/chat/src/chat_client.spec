-module(chat_client).

-type message() = {chat, chat_room:event()} + {type, binary()} + {screen, pid({lines, [binary()]})} + quit.
-public_type client() = pid(message()).

+mbox(init/2) = message().
+mbox(screen/1) = {lines, [binary()]}.

start(chat_room:room(), chat_room:nick()) -> client().
type(client(), binary()) -> ok.
screen(client()) -> [binary()].
quit(client()) -> ok.
init(chat_room:room(), chat_room:nick()) -> ok.
