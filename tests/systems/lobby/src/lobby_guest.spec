-module(lobby_guest).

-type message() = {hear, string(), string()} + {heard, pid({transcript, [string()]})} + dismissed.

+mbox(listen/1) = message().
+mbox(heard/1) = {transcript, [string()]}.

hear(pid(message()), string(), string()) -> ok.
dismiss(pid(message())) -> ok.
heard(pid(message())) -> [string()].
