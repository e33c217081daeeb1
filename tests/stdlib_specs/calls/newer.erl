%% Code for OTP 26 to 28, which no test can run on 25. Only the functions named wrong_ get findings.
-module(newer).
-compile([export_all, nowarn_export_all]).

-spec search(binary(), re:options(), re:compile_options()) -> term().
search(Text, Options, Flags) -> {re:run(Text, "a", Options), re:compile(Text, Flags)}.

additions(Socket) ->
    ok = code:add_pathsa(["ebin"], cache),
    {_, _} = erlang:processes_next(erlang:processes_iterator()),
    true = is_pid(shell:whereis()),
    ok = socket:sendv(Socket, [base64:mime_decode(<<"YQ">>, #{padding => false})]),
    calendar:universal_time_to_system_time(calendar:universal_time(), [{unit, second}]).

json(Text) ->
    #{<<"size">> := Size} = Document = json:decode(Text),
    Name = maps:get(<<"name">>, Document),
    iolist_to_binary(json:encode(#{name => Name, size => Size + 1, 3 => [null, 1.5, "ab"]})).

-spec decoded(binary()) -> json:decode_value().
decoded(Text) -> json:decode(Text).

pairs(Text) -> maps:to_list(decoded(Text)).

json_with_tuples(Term) ->
    json:encode({pair, Term}, fun({Key, Value}, Encode) -> json:encode_key_value_list([{Key, Value}], Encode);
                                 (Other, Encode) -> json:encode_value(Other, Encode)
                              end).

command() ->
    #{help => "Counts things",
      arguments => [#{name => limit, short => $n, type => {integer, [{min, 1}]}, default => 10},
                    #{name => files, nargs => list, help => {"FILE...", ["to read", default]}}],
      commands => #{"all" => #{handler => fun(#{limit := Limit}) -> Limit + 1 end}}}.

arguments(Words) ->
    case argparse:parse(Words, command(), #{progname => count}) of
        {ok, #{limit := Limit}, _, _} -> Limit + 1;
        {error, Reason} -> io:put_chars([argparse:format_error(Reason), argparse:help(command())])
    end.

wrong_input() -> json:decode("{}").
wrong_result(Text) -> {ok, _} = json:decode(Text).
wrong_value() -> json:encode(#{point => {1, 2}}).
wrong_type(Words) -> argparse:parse(Words, #{arguments => [#{name => n, type => int}]}).
wrong_name() -> code:add_pathsb(["ebin"], cache).
