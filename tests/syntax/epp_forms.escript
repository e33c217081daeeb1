#!/usr/bin/env escript
%% epp_forms.escript FOLDER (otp | [-IFOLDER | -DNAME | FILE]...)
%%
%% Has epp read each module, and writes the forms of those that it accepts into FOLDER. Prints a
%% line for each, which compare_with_epp reads: the source, its forms or `-`, then its options.
-mode(compile).

-spec main([string()]) -> ok.
main([Folder, "otp"]) ->
    Shared = [code:lib_dir(kernel, include), code:lib_dir(stdlib, include)],
    Modules = [{Source, ["-I" ++ Include || Include <- own_folders(Application) ++ Shared]}
               || Application <- filelib:wildcard(filename:join(code:lib_dir(), "*")),
                  Source <- filelib:wildcard(filename:join(Application, "src/**/*.erl"))],
    read_all(Folder, Modules);
main([Folder | Arguments]) ->
    {Options, Sources} = lists:partition(fun(Argument) -> hd(Argument) =:= $- end, Arguments),
    read_all(Folder, [{Source, Options} || Source <- Sources]).

-spec own_folders(string()) -> [string()].
own_folders(Application) ->
    Headers = filelib:wildcard(filename:join(Application, "**/*.hrl")),
    lists:usort([filename:dirname(Header) || Header <- Headers]).

-spec read_all(string(), [{string(), [string()]}]) -> ok.
read_all(Folder, Modules) ->
    io:format("~s~n", [erlang:system_info(otp_release)]),
    lists:foreach(fun({Number, {Source, Options}}) ->
                          Output = read(Source, Options, filename:join(Folder, integer_to_list(Number))),
                          io:format("~ts~n", [lists:join($\t, [Source, Output | Options])])
                  end,
                  lists:zip(lists:seq(1, length(Modules)), Modules)).

-spec read(string(), [string()], string()) -> string().
read(Source, Options, Output) ->
    {ok, Forms} = epp:parse_file(Source, [{includes, [Include || "-I" ++ Include <- Options]},
                                          {macros, [list_to_atom(Name) || "-D" ++ Name <- Options]},
                                          {location, {1, 1}}]),
    case lists:keymember(error, 1, Forms) of
        true -> "-";
        false -> ok = file:write_file(Output, term_to_binary(Forms)), Output
    end.
