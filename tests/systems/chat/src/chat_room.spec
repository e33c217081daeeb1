-module(chat_room).

-public_type nick() = binary().
-public_type event() = {joined, nick()} + {left, nick()} + {said, nick(), binary()} + closed.
-type request() = {join, nick()} + members + {history, non_neg_integer()}.
-type message() = {call, pid(), reference(), request()} + {say, pid(), binary()} + {leave, pid()} + stop
                + {'DOWN', reference(), process, pid(), any()}.
-public_type room() = pid(message()).

+mbox(loop/1) = message().

start(binary()) -> room().
join(room(), nick()) -> {ok, binary()} + {error, nick_taken}.
members(room()) -> [nick()].
history(room(), non_neg_integer()) -> [{nick(), binary()}].
leave(room()) -> ok.
say(room(), binary()) -> ok.
stop(room()) -> ok.
broadcast(event(), #room{}) -> ok.
