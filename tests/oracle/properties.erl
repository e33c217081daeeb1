%% The three properties, of one program.
-module(properties).
-export([judge/2]).

%% Returns what the program put to the test, and its violations as {Property, Evidence, Input}.
judge(_, {crashed, Output}) -> {[], [{crash, Output, []}]};
judge(Text, #{definite := Definite, strict := Strict, inferred := Draft}) ->
    Forms = declared:parse(Text),
    Claims = lists:usort([maps:with([code, span], Finding) || Finding <- Definite ++ Strict, is_certain(Finding)]),
    Events = lists:sort(maps:to_list(seal:events(Forms, Claims))),
    IsClean = lists:all(fun(#{code := Code}) -> Code =:= 'dead-clause' end, Strict) andalso
        [] =/= [Key || {spec, f, _} = Key <- maps:keys(declared:read(Forms))],
    Inferred = maps:merge(maps:filter(fun(Key, _) -> element(1, Key) =/= spec end, declared:read(Forms)),
                          declared:read(declared:parse(Draft))),
    Verdicts = [clean_code_is_safe(IsClean, Events), errors_are_certain(Forms, Claims, Events),
                inference_holds(Inferred, Events)],
    {lists:append([Tested || {Tested, _} <- Verdicts]), lists:append([Violations || {_, Violations} <- Verdicts])}.

is_certain(#{severity := Severity, code := Code}) -> Severity =:= error orelse Code =:= 'dead-clause'.

clean_code_is_safe(IsClean, Events) ->
    Faults = [{1, Event, Input} || {{Tag, _, _} = Event, Input} <- Events, Tag =:= breach orelse Tag =:= raised],
    case IsClean of
        true -> {[clean || lists:keymember(finished, 1, Events)] ++ put_to_work(Events), Faults};
        false -> {[faulty || Faults =/= []], []}
    end.

-spec put_to_work([{term(), term()}]) -> [atom()].
put_to_work(Events) ->
    [Mark || {Event, Mark} <- [{driven, clean_and_driven}, {replied, clean_and_replied}, {stored, clean_and_stored}],
             lists:keymember(Event, 1, Events)].

errors_are_certain(Forms, Claims, Events) ->
    Clauses = [{Claim, Dead, Siblings} || Claim <- Claims, {Dead, Siblings} <- [instrument:dead_clauses(Forms, Claim)]],
    Entered = [{At, Input} || {{entered, At}, Input} <- Events],
    Tested = [error_reached || [] =/= [Claim || {{reached, Claim}, _} <- Events]] ++
        [dead_clause_passed
         || [] =/= [At || {_, _, Siblings} <- Clauses, {At, _} <- Entered, lists:member(At, Siblings)]],
    {Tested, [{2, Claim, Input} || {{refuted, Claim}, Input} <- Events] ++
        [{2, Claim, Input} || {Claim, Dead, _} <- Clauses, {At, Input} <- Entered, lists:member(At, Dead)]}.

inference_holds(Inferred, Events) ->
    Calls = [{Call, Signatures, Input} || {{returned, Name, Arguments, _} = Call, Input} <- Events,
                                          {ok, Signatures} <- [maps:find({spec, Name, length(Arguments)}, Inferred)]],
    {[call_inferred || Calls =/= []],
     [{3, Call, Input} || {Call, Signatures, Input} <- Calls,
      not lists:any(fun(One) -> describes(One, Call, Inferred) end, Signatures)]}.

describes({arrow, Parameters, Type}, {returned, _, Arguments, Result}, Inferred) ->
    terms:fits(list_to_tuple([Result | Arguments]), {tuple, [Type | Parameters]}, Inferred).
