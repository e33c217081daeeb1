-module(uri_string).

%% Text comes back as a string or a binary, as it was given.

-type text() = unicode:chardata().
-type some_text() = erlang:unsure(text()).
-type failure() = {error, atom(), any()}.
-type parts(Text) = #{scheme => Text, userinfo => Text, host => Text, port => non_neg_integer() + undefined,
                      path := Text, query => Text, fragment => Text}.

parse(binary()) -> parts(binary()) + failure();
     (text()) -> parts(string()) + failure().
recompose(map()) -> some_text() + erlang:unsure(failure()).
normalize(text() + map()) -> some_text() + failure().
compose_query([{text(), text() + true}]) -> some_text() + erlang:unsure(failure()).
dissect_query(text()) -> [{some_text(), some_text() + true}] + failure().
quote(binary()) -> binary(); (text()) -> some_text().
unquote(binary()) -> binary(); (text()) -> some_text().
