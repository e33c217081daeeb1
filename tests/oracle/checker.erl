%% Runs softcheck, once for a whole batch of programs, and reads its answers.
-module(checker).
-export([ask/1]).

%% Pure programs need only the shipped specs. The others also need the -callbacks of the installed OTP.
-define(NO_OTP, ["--otp-root", "none"]).

%% A finding outside any function shows that the program is not clean, and names no place that a run could test.
-define(PLACELESS, #{span => {{0, 0}, {0, 0}}, severity => warning, code => placeless}).

%% For each program, #{definite := Findings, strict := Findings, inferred := Text}, or
%% {crashed, Output} if softcheck fails on it.
ask(Programs) ->
    Sources = [write(layout:files(Program, Number)) || {Number, Program} <- lists:enumerate(Programs)],
    {Pure, Others} = lists:partition(fun({_, Program}) -> is_pure(Program) end, lists:zip(Sources, Programs)),
    try
        [Definite, Strict] = [findings([check(Level, Pure, ?NO_OTP), check(Level, Others, [])])
                              || Level <- ["definite", "strict"]],
        Drafts = drafts([File || {[File], _} <- Pure]),
        [#{definite => maps:get(Number, Definite, []), strict => maps:get(Number, Strict, []),
           inferred => maps:get(File, Drafts, "")}
         || {Number, [File | _]} <- lists:enumerate(Sources)]
    catch throw:{crashed, _} = Crash ->
        case lists:split(length(Programs) div 2, Programs) of
            {[], _} -> [Crash];
            {Left, Right} -> ask(Left) ++ ask(Right)
        end
    end.

%% Returns the .erl files. A .spec that an earlier batch left beside one must go.
-spec write([{string(), binary()}]) -> [string()].
write(Files) ->
    Sources = [Name || {Name, _} <- Files, filename:extension(Name) =:= ".erl"],
    [file:delete(filename:rootname(Name) ++ ".spec", [raw]) || Name <- Sources],
    [ok = file:write_file(Name, Text, [raw]) || {Name, Text} <- Files],
    Sources.

-spec is_pure(binary()) -> boolean().
is_pure(Program) -> binary:match(Program, <<"-processes(true)">>) =:= nomatch.

-spec check(string(), [{[string()], binary()}], [string()]) -> binary().
check(_, [], _) -> <<>>;
check(Level, Programs, Options) ->
    softcheck(["--level", Level, "--format", "json" | Options] ++ [File || {Files, _} <- Programs, File <- Files]).

%% A run that hangs is ended, and so counts as a crash.
softcheck(Arguments) ->
    Status =
        os:cmd(lists:flatten(["timeout 60 \"$SOFTCHECK\" ", lists:join(" ", Arguments),
                              " -j1 >output 2>errors; echo $?"])),
    [{ok, Output}, {ok, Errors}] = [file:read_file(Name) || Name <- ["output", "errors"]],
    lists:member(Status, ["0\n", "1\n"]) orelse throw({crashed, {Status, Errors}}),
    Output.

%% With several files, each one's types follow a comment that names it.
-spec drafts([string()]) -> #{string() => iodata()}.
drafts([]) -> #{};
drafts(Files) -> drafts(softcheck(["infer", "--syntax", "erlang" | ?NO_OTP ++ Files]), Files).

drafts(Output, [File]) -> #{File => Output};
drafts(Output, _) -> maps:from_list(pairs(tl(re:split(Output, "^%% (m\\d+\\.erl)$", [multiline, {return, list}])))).

pairs([File, Draft | Rest]) -> [{File, Draft} | pairs(Rest)];
pairs([]) -> [].

%% By the number of the program.
findings(Output) ->
    All = [Each || Line <- binary:split(iolist_to_binary(Output), <<"\n">>, [global, trim]), Each <- spread(Line)],
    maps:groups_from_list(fun({Number, _}) -> Number end, fun({_, Finding}) -> Finding end, All).

%% Findings that break the same declaration of OTP's are merged, and all but one become its notes.
-spec spread(binary()) -> [{pos_integer(), map()}].
spread(Line) ->
    {match, Files} = re:run(Line, "\"file\":\"[mo](\\d+)\\.", [global, {capture, all_but_first, binary}]),
    [Own | Others] = lists:uniq([binary_to_integer(Number) || [Number] <- Files]),
    [{Own, Finding} || Finding <- [finding(Line) | folded(Line)]] ++ [{Other, ?PLACELESS} || Other <- Others].

%% Findings with one cause are folded into notes too. A note has no end, which only a dead clause can do without.
-spec folded(binary()) -> [map()].
folded(Line) ->
    Note = "\"line\":(\\d+),\"column\":(\\d+),\"message\":\"likewise: "
           "(this clause can never match|the spec rules this clause out|)",
    [case lists:map(fun binary_to_integer/1, [Row, Column]) of
         [R, C] when Dead =/= <<>> -> #{span => {{R, C}, {R, C}}, severity => error, code => 'dead-clause'};
         _ -> ?PLACELESS
     end
     || {match, Notes} <- [re:run(Line, Note, [global, {capture, all_but_first, binary}])],
        [Row, Column, Dead] <- Notes].

finding(Line) ->
    Row = "^{\"file\":\"\\w+\\.erl\",\"line\":(\\d+),\"column\":(\\d+),\"end_line\":(\\d+),\"end_column\":(\\d+),"
          "\"severity\":\"(\\w+)\",\"code\":\"([^\"]*)\",[^{]*?\"function\":\"",
    case re:run(Line, Row, [{capture, all_but_first, list}]) of
        {match, Fields} ->
            {Numbers, [Severity, Code]} = lists:split(4, Fields),
            [First, Column, Last, EndColumn] = lists:map(fun list_to_integer/1, Numbers),
            #{span => {{First, Column}, {Last, EndColumn}}, severity => list_to_atom(Severity),
              code => list_to_atom(Code)};
        nomatch -> ?PLACELESS
    end.
