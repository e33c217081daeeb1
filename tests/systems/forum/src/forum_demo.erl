-module(forum_demo).
-export([run/0]).

run() ->
    {ok, _} = forum:start_link(),
    Reader = forum_reader:start(otp),
    timer:sleep(200),
    forum:post(otp, "hello "),
    [otp] = forum:topics(),
    {ok, 1} = forum:count(otp),
    ["hello"] = forum_reader:unread(Reader),
    forum_reader:close(Reader),
    ok.
