-module(forum_reader).

-type message() = {article, atom(), string()} + {unread, pid({articles, pid(), [unicode:chardata()]})} + close.

+mbox(reading/2) = message().
+mbox(unread/1) = {articles, pid(), [unicode:chardata()]}.

start(atom()) -> pid(message()).
deliver(pid(message()), atom(), string()) -> any().
unread(pid(message())) -> [unicode:chardata()].
close(pid(message())) -> any().
