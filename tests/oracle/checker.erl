%% Runs softcheck, once for a whole batch of programs, and reads its answers.
-module(checker).
-export([ask/1]).

%% For each program, #{definite := Findings, strict := Findings, inferred := Text}, or
%% {crashed, Output} if softcheck fails on it.
ask(Programs) ->
    Files = ["p" ++ integer_to_list(Number) ++ ".erl" || Number <- lists:seq(1, length(Programs))],
    [ok = file:write_file(File, [Program | padding(Program)]) || {File, Program} <- lists:zip(Files, Programs)],
    try
        [Definite, Strict] = [findings(softcheck(["--level", Level, "--format", "json" | Files]))
                              || Level <- ["definite", "strict"]],
        Drafts = drafts(softcheck(["infer", "--syntax", "erlang" | Files]), Files),
        [#{definite => maps:get(File, Definite, []), strict => maps:get(File, Strict, []),
           inferred => maps:get(File, Drafts, "")}
         || File <- Files]
    catch throw:{crashed, _} = Crash ->
        case lists:split(length(Programs) div 2, Programs) of
            {[], _} -> [Crash];
            {Left, Right} -> ask(Left) ++ ask(Right)
        end
    end.

%% A large module gets smaller budgets, so some programs ask to be made large, to test what is done past them.
padding(Program) ->
    [["padding(X) -> ", binary:copy(<<"X, ">>, 8000), "X.\n"] || binary:match(Program, <<"-large(true)">>) =/= nomatch].

%% A run that hangs is ended, and so counts as a crash.
softcheck(Arguments) ->
    Status =
        os:cmd(lists:flatten(["timeout 60 \"$SOFTCHECK\" ", lists:join(" ", Arguments),
                              " -j1 --otp-root none >output 2>errors; echo $?"])),
    [{ok, Output}, {ok, Errors}] = [file:read_file(Name) || Name <- ["output", "errors"]],
    lists:member(Status, ["0\n", "1\n"]) orelse throw({crashed, {Status, Errors}}),
    Output.

%% With several files, each one's types follow a comment that names it.
drafts(Output, [File]) -> #{File => Output};
drafts(Output, _) -> maps:from_list(pairs(tl(re:split(Output, "^%% (p\\d+\\.erl)$", [multiline, {return, list}])))).

pairs([File, Draft | Rest]) -> [{File, Draft} | pairs(Rest)];
pairs([]) -> [].

findings(Output) ->
    Row = "^{\"file\":\"(.*?)\",\"line\":(\\d+),\"column\":(\\d+),\"end_line\":(\\d+),\"end_column\":(\\d+),"
          "\"severity\":\"(\\w+)\",\"code\":\"(.*?)\".*?\"function\":(.)",
    Rows = case re:run(Output, Row, [global, multiline, {capture, all_but_first, list}]) of
               {match, Found} -> Found; nomatch -> [] end,
    maps:groups_from_list(fun hd/1, fun finding/1, Rows).

%% A finding outside any function stands for several, at the declaration that they share. It shows that
%% the program is not clean, and names no place that a run could test.
finding([_, _, _, _, _, _, _, "n"]) ->
    #{span => {{0, 0}, {0, 0}}, severity => warning, code => stale};
finding([_ | Fields]) ->
    {Numbers, [Severity, Code, _]} = lists:split(4, Fields),
    [Line, Column, EndLine, EndColumn] = lists:map(fun list_to_integer/1, Numbers),
    #{span => {{Line, Column}, {EndLine, EndColumn}}, severity => list_to_atom(Severity), code => list_to_atom(Code)}.
