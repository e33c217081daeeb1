%% Describes the build as rebar3 has worked it out, in the terms that src/project/handover.h reads.
-module(rebar3_softcheck_build).

-export([write/2]).

-type entry() :: {atom(), term()}.
-type options() :: dict:dict().

%% Besides erl_opts, these decide which files are modules and what they mean.
-define(KEYS, [src_dirs, extra_src_dirs, erlc_compiler]).
-define(TEST_KEYS, [eunit_compile_opts, ct_compile_opts, ct_opts]).

-spec write(file:filename(), rebar_state:t()) -> ok | {error, file:posix() | atom()}.
write(File, State) ->
    Text = [io_lib:format("~tp.~n", [Term]) || Term <- terms(State)],
    case filelib:ensure_dir(File) of
        ok -> file:write_file(File, unicode:characters_to_binary(Text));
        Error -> Error
    end.

-spec terms(rebar_state:t()) -> [tuple()].
terms(State) ->
    Root = rebar_dir:root_dir(State),
    Own = rebar_state:project_apps(State),
    Names = [rebar_app_info:name(App) || App <- Own],
    [{project, Root, own_entries(Root, rebar_state:opts(State))},
     {profiles, rebar_state:current_profiles(State)}]
    ++ [application(App) || App <- Own]
    ++ [dependency(App) || App <- rebar_state:all_deps(State),
                           not lists:member(rebar_app_info:name(App), Names)].

-spec application(rebar_app_info:t()) -> {application, atom(), file:filename(), [entry()]}.
application(App) ->
    Folder = rebar_app_info:dir(App),
    {application, name(App), Folder, own_entries(Folder, rebar_app_info:opts(App))}.

-spec dependency(rebar_app_info:t()) -> {dependency, atom(), file:filename(), [entry()]}.
dependency(App) ->
    {dependency, name(App), rebar_app_info:dir(App), entries(rebar_app_info:opts(App), ?KEYS)}.

-spec name(rebar_app_info:t()) -> atom().
name(App) ->
    binary_to_atom(rebar_app_info:name(App), utf8).

%% The `test` profile goes along, for tests that are named while another profile is in use.
-spec own_entries(file:filename(), options()) -> [entry()].
own_entries(Folder, Options) ->
    Keys = ?KEYS ++ ?TEST_KEYS,
    Profile = proplists:get_value(test, rebar_opts:get(Options, profiles, []), []),
    [{profiles, [{test, entries(dict:from_list([Entry || {_, _} = Entry <- Profile]), Keys)}]}
     | entries(Options, Keys)] ++ scripted_entry(Folder).

%% softcheck reads its own entry from rebar.config, unless a script may have changed it.
-spec scripted_entry(file:filename()) -> [entry()].
scripted_entry(Folder) ->
    case filelib:is_regular(filename:join(Folder, "rebar.config.script")) of
        true -> [Entry || {softcheck, _} = Entry <- rebar_config:consult(Folder)];
        false -> []
    end.

-spec entries(options(), [atom()]) -> [entry()].
entries(Options, Keys) ->
    [{erl_opts, printable(rebar_opts:erl_opts(Options))}
     | [{Key, printable(rebar_opts:get(Options, Key, []))} || Key <- Keys]].

%% A script can put funs and processes into an option, and those have no written form.
-spec printable(term()) -> term().
printable([Head | Tail]) -> [printable(Head) | printable(Tail)];
printable(Tuple) when is_tuple(Tuple) -> list_to_tuple(printable(tuple_to_list(Tuple)));
printable(Map) when is_map(Map) -> maps:from_list(printable(maps:to_list(Map)));
printable(Term) when is_function(Term); is_pid(Term); is_port(Term); is_reference(Term) -> undefined;
printable(Term) -> Term.
