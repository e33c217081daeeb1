%% `rebar3 softcheck`: compiles the project, describes the build in a file, and runs softcheck on it.
-module(rebar3_softcheck).

-export([init/1, do/1, format_error/1]).

-type reason() :: no_program | {cannot_write, file:filename(), file:posix() | atom()}.

-spec init(rebar_state:t()) -> {ok, rebar_state:t()}.
init(State) ->
    %% Compiling first makes the headers and modules that the build generates.
    Provider = providers:create(
                 [{name, softcheck},
                  {module, ?MODULE},
                  {bare, true},
                  {deps, [compile]},
                  {opts, options()},
                  {example, "rebar3 softcheck --level definite"},
                  {short_desc, "Check the project's types with softcheck."},
                  {desc, "Check the project's types with softcheck. Paths and options are passed on. "
                         "Put any option that is not listed here after --.\n"}]),
    {ok, rebar_state:add_provider(State, Provider)}.

%% rebar3 refuses an option that is not declared. The values are softcheck's to judge.
-spec options() -> [{atom(), char() | undefined, string() | undefined, atom(), string()}].
options() ->
    [{level, undefined, "level", string, "how much to report"},
     {only, undefined, "only", string, "report findings of these effects only"},
     {format, undefined, "format", string, "text, short, json, sarif or github"},
     {baseline, undefined, "baseline", string, "leave out the findings in this file"},
     {write_baseline, undefined, "write-baseline", string, "record the findings in this file"},
     {spec_dir, undefined, "spec-dir", string, "more .spec files, for code that is not yours"},
     {shard, undefined, "shard", string, "K/N: check one share of the modules"},
     {color, undefined, "color", string, "when to use colour"},
     {stats, undefined, "stats", undefined, "show where the time went"},
     {threads, $j, undefined, string, "threads to use"}].

-spec do(rebar_state:t()) -> {ok, rebar_state:t()} | {error, {module(), reason()}}.
do(State) ->
    File = filename:join(rebar_dir:base_dir(State), "softcheck.build"),
    case {program(), rebar3_softcheck_build:write(File, State)} of
        {false, _} ->
            {error, {?MODULE, no_program}};
        {_, {error, Cause}} ->
            {error, {?MODULE, {cannot_write, File, Cause}}};
        {Program, ok} ->
            finish(run(Program, arguments(rebar_state:command_args(State), File)), State)
    end.

-spec format_error(reason()) -> iolist().
format_error(no_program) ->
    "softcheck was not found; put it on PATH, or set SOFTCHECK to the program's path";
format_error({cannot_write, File, Cause}) ->
    io_lib:format("cannot write ~ts: ~ts", [File, file:format_error(Cause)]).

-spec program() -> string() | false.
program() ->
    case os:getenv("SOFTCHECK", "") of
        "" -> os:find_executable("softcheck");
        Path -> os:find_executable(Path)
    end.

%% The first `--` was for rebar3.
-spec arguments([string()], string()) -> [string()].
arguments(Given, File) ->
    %% The modules of the OTP that runs rebar3 are the ones that the project is compiled against.
    Ours = ["--build", File, "--otp-root", code:root_dir()],
    case lists:delete("--", Given) of
        ["explain" | _] = Theirs -> Theirs;
        [Command | Theirs] when Command =:= "infer"; Command =:= "fix" -> [Command | Ours ++ Theirs];
        Theirs -> Ours ++ Theirs
    end.

%% softcheck writes straight to rebar3's own output, so it can tell a terminal from a pipe.
-spec run(string(), [string()]) -> non_neg_integer().
run(Program, Arguments) ->
    Port = open_port({spawn_executable, Program}, [{args, Arguments}, nouse_stdio, exit_status]),
    receive
        {Port, {exit_status, Status}} -> Status
    end.

%% rebar3 would turn any error into status 1, and print a line of its own among the findings.
-spec finish(non_neg_integer(), rebar_state:t()) -> {ok, rebar_state:t()}.
finish(0, State) -> {ok, State};
finish(Status, _) -> erlang:halt(Status).
