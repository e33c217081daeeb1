-module(forum_reader).
-export([start/1, deliver/3, unread/1, close/1]).

start(Topic) ->
    spawn(fun() ->
              ok = forum:subscribe(Topic),
              reading(Topic, [])
          end).

deliver(Reader, Topic, Text) ->
    Reader ! {article, Topic, Text}.

unread(Reader) ->
    Reader ! {unread, self()},
    receive
        {articles, Reader, Articles} -> Articles
    after 1000 -> []
    end.

close(Reader) ->
    Reader ! close.

reading(Topic, Articles) ->
    receive
        {article, Topic, Text} ->
            reading(Topic, [string:trim(Text) | Articles]);
        {unread, Asker} ->
            Asker ! {articles, self(), lists:reverse(Articles)},
            reading(Topic, []);
        close ->
            forum:unsubscribe(Topic)
    end.
