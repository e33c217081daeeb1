%% Calls OTP's harmless functions on arguments drawn from our specs. Prints a line for each result
%% outside its spec, and writes the calls that returned to a file.
%%
%% Each type variable stands for a few terms of its own, so a spec that mixes up two variables, or
%% drops one, is caught. A fun that we pass checks its arguments in the same way.
-module(against_vm).
-export([main/1, is_harmless/1, run_apart/3]).

-define(CALLS, 120).

main([Dump, CallsFile]) ->
    spec_types:load(Dump),
    rand:seed(exsss, 1),
    logger:set_primary_config(level, none),
    Outcomes = [try_signature(Name, lists:sublist(Signatures, Index - 1), Signature)
                || {Name, {_, Signatures}} <- spec_types:all(spec, ours), is_harmless(Name),
                   {Index, Signature} <- lists:enumerate(Signatures)],
    ok = file:write_file(CallsFile, term_to_binary(lists:append(Outcomes))),
    io:format("~b of ~b signatures returned, in ~b calls~n",
              [length([Calls || [_ | _] = Calls <- Outcomes]), length(Outcomes), length(lists:append(Outcomes))]).

is_harmless({Module, Function, Arity}) ->
    is_harmless(Module, Function, Arity) andalso lists:member({Function, Arity}, Module:module_info(exports)).

is_harmless(erlang, Function, Arity) ->
    erl_internal:guard_bif(Function, Arity)
        orelse lists:member(catch erl_internal:op_type(Function, Arity), [arith, bool, comp, list])
        orelse string:find(atom_to_list(Function), "_to_") =/= nomatch
        orelse lists:member(Function, [adler32, append, append_element, convert_time_unit, crc32, date,
                                       decode_packet, delete_element, external_size, fun_info, insert_element,
                                       iolist_size, localtime, make_tuple, max, md5, memory, min, phash2,
                                       process_info, setelement, split_binary, statistics, subtract, system_info,
                                       time, timestamp, universaltime]);
is_harmless(timer, Function, _) ->
    lists:member(Function, [hms, hours, minutes, now_diff, seconds]);
is_harmless(Module, _, _) ->
    lists:member(Module, [array, base64, binary, calendar, dict, filename, gb_sets, gb_trees, io_lib, lists, maps,
                          math, orddict, ordsets, proplists, queue, re, sets, string, unicode, unicode_util,
                          uri_string]).

%% The calls that returned, as {Name, Arguments, Result}.
try_signature(Name, Earlier, Signature) ->
    Outcomes = spec_samples:attempts(?CALLS, fun() -> try_call(Name, Earlier, Signature) end),
    case [Complaint || {wrong, Complaint} <- Outcomes] of
        [] -> ok;
        [Complaint | _] -> io:format("~p:~p/~b ~0p~n", tuple_to_list(Name) ++ [Complaint])
    end,
    [Call || {right, Call} <- Outcomes].

try_call({Module, Function, _} = Name, Earlier, {_, _, Bounds} = Signature) ->
    {Parameters, Promised} = spec_types:instance(Signature, [few(Bound) || Bound <- lists:enumerate(Bounds)]),
    Arguments = [spec_samples:sample(real, Parameter) || Parameter <- Parameters],
    lists:any(fun(Other) -> takes(Other, Arguments) end, Earlier) andalso throw(empty),
    case run_apart(Module, Function, Arguments) of
        {returned, Result} ->
            case spec_types:fits(Result, Promised) of
                true -> {right, {Name, Arguments, Result}};
                false -> {wrong, {Arguments, returns, Result}}
            end;
        {fun_given, Given} -> {wrong, {Arguments, gives_its_fun, Given}};
        _ -> raised
    end.

%% In a process of its own, because re:run/3 can kill its caller on invalid UTF-8.
run_apart(Module, Function, Arguments) ->
    Seed = rand:export_seed(),
    {_, Monitor} = spawn_monitor(fun() ->
        rand:seed(Seed),
        exit(try {returned, apply(Module, Function, Arguments)} catch _:Reason -> Reason end)
    end),
    receive {'DOWN', Monitor, process, _, Outcome} -> Outcome end.

few({Index, any}) -> {values, [Index * 100, list_to_atom([$t, $0 + Index]), {Index, x}]};
few({_, Bound}) -> {values, [spec_samples:sample(real, Bound) || _ <- [1, 2, 3]]}.

%% The first overload that takes the arguments decides. A fun's results cannot be seen from outside.
takes(Signature, Arguments) ->
    {Parameters, _} = spec_types:widest(Signature),
    not lists:any(fun erlang:is_function/1, Arguments) andalso spec_types:all_fit(Arguments, Parameters).
