%% Runs softcheck, once for a whole batch of programs, and reads its answers.
-module(checker).
-export([ask/1]).

-define(TIMEOUT_S, "20").

%% For each program, #{definite := Findings, strict := Findings, inferred := Declarations}, or
%% {crashed, Output} if softcheck fails on it.
ask(Programs) ->
    Files = ["p" ++ integer_to_list(Number) ++ ".erl" || Number <- lists:seq(1, length(Programs))],
    [ok = file:write_file(File, Program) || {File, Program} <- lists:zip(Files, Programs)],
    try
        [Definite, Strict] = [findings(softcheck(["--level", Level, "--format", "json" | Files])) || Level <- ["definite", "strict"]],
        [#{definite => maps:get(File, Definite, []), strict => maps:get(File, Strict, []), inferred => #{}} || File <- Files]
    catch throw:{crashed, _} = Crash ->
        case lists:split(length(Programs) div 2, Programs) of
            {[], _} -> [Crash];
            {Left, Right} -> ask(Left) ++ ask(Right)
        end
    end.

softcheck(Arguments) ->
    Command = [?TIMEOUT_S, os:getenv("SOFTCHECK") | Arguments] ++ ["-j1", "--otp-root", "none"],
    collect(open_port({spawn_executable, os:find_executable("timeout")}, [{args, Command}, binary, exit_status, stderr_to_stdout]), []).

collect(Port, Output) ->
    receive
        {Port, {data, Data}} -> collect(Port, [Output, Data]);
        {Port, {exit_status, Status}} when Status =< 1 -> iolist_to_binary(Output);
        {Port, {exit_status, Status}} -> throw({crashed, {Status, string:slice(iolist_to_binary(Output), 0, 400)}})
    end.

findings(Output) ->
    Row = "^{\"file\":\"(.*?)\",\"line\":(\\d+),\"column\":(\\d+),\"end_line\":(\\d+),\"end_column\":(\\d+),"
          "\"severity\":\"(\\w+)\",\"code\":\"(.*?)\"",
    Rows = case re:run(Output, Row, [global, multiline, {capture, all_but_first, list}]) of {match, Found} -> Found; nomatch -> [] end,
    maps:groups_from_list(fun hd/1, fun finding/1, Rows).

finding([_ | Fields]) ->
    {Numbers, [Severity, Code]} = lists:split(4, Fields),
    [Line, Column, EndLine, EndColumn] = lists:map(fun list_to_integer/1, Numbers),
    #{span => {{Line, Column}, {EndLine, EndColumn}}, severity => list_to_atom(Severity), code => list_to_atom(Code)}.
