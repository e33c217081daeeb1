#!/usr/bin/env escript
%% compiles.escript FILE...: for each module, a line with its path, whether it compiles, and the
%% compiler's complaints without their places. Headers are looked for below the working folder.
main(Files) ->
    Patterns = ["include", "src", "src/*", "{apps,deps,vendor}", "{apps,deps,vendor}/*/{include,src}",
                "_build/default/lib", "_build/default/lib/*/include", ".."],
    Folders = [Folder || Pattern <- Patterns, Folder <- filelib:wildcard(Pattern), filelib:is_dir(Folder)],
    lists:foreach(fun(File) -> report(File, Folders) end, Files).

report(File, Folders) ->
    Here = filename:dirname(File),
    Includes = [{i, Folder} || Folder <- [Here, filename:join(Here, "../include") | Folders]],
    {Outcome, Complaints} = case compile:file(File, [return, strong_validation | Includes]) of
                                {ok, _, Warnings} -> {ok, Warnings};
                                {error, Errors, Warnings} -> {error, Errors ++ Warnings}
                            end,
    Reasons = lists:sort([Reason || {_, InFile} <- Complaints, {_, _, Reason} <- InFile]),
    io:format("~ts\t~p\t~0p~n", [File, Outcome, Reasons]).
