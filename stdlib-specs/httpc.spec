-module(httpc).

%% The options decide whether a reply is whole, streamed or awaited, and whether its body is a binary.
-type outcome() = {ok, any()} + {error, any()}.
-type method() = head + get + put + patch + post + trace + options + delete.

request(unicode:chardata()) -> outcome().
request(unicode:chardata(), atom() + pid()) -> outcome().
request(method(), tuple(), [{atom(), any()}], [{atom(), any()}]) -> outcome().
request(method(), tuple(), [{atom(), any()}], [{atom(), any()}], atom() + pid()) -> outcome().
