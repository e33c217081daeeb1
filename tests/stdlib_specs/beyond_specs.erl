%% Looks for specs that are too narrow. It takes calls that return, puts a foreign term at one site
%% of one argument, so that the spec refuses the call, and makes the call all the same.
%%
%% Some such calls return by luck, as lists:map(no_fun, []) does. So it prints a line only where a
%% foreign term works at a site in every call that is tried, and accidents.erl does not excuse it.
-module(beyond_specs).
-export([main/1]).

-define(DRAWS, 60).
-define(FEWEST_CALLS, 8).

main([Dump]) ->
    spec_types:load(Dump),
    logger:set_primary_config(level, none),
    Counts = [audit(Name, Signatures)
              || {Name, {_, Signatures}} <- spec_types:all(spec, ours), against_vm:is_harmless(Name)],
    io:format("~b refused calls of ~b functions~n", [lists:sum(Counts), length([N || N <- Counts, N > 0])]).

foreign_terms() ->
    [word, -3, 0, 7, 2000000, 2.5, <<"ab">>, <<1:3>>, [], "ab", [word], ["ab"], [<<"ab">>], {word}, {word, 1},
     #{word => 1}].

%% Returns the number of calls that it made. A change to one spec leaves the others' draws alone.
audit(Name, Signatures) ->
    rand:seed(exsss, erlang:phash2(Name)),
    Widest = [element(1, spec_types:widest(Signature)) || Signature <- Signatures],
    Calls = lists:append([good_calls(Name, Parameters) || Parameters <- Widest]),
    Trials = [{{Site, Foreign}, Changed} || {Parameters, Arguments} <- Calls, Foreign <- foreign_terms(),
                                           {Site, Changed} <- changes(Widest, Parameters, Arguments, Foreign)],
    Groups = maps:groups_from_list(fun({Key, _}) -> Key end, fun({_, Changed}) -> Changed end, Trials),
    Outcomes = [{Key, count_returns(Name, Group, 0)}
                || {Key, Group} <- lists:sort(maps:to_list(Groups)), length(Group) >= ?FEWEST_CALLS],
    complain(Name, [Key || {{Site, Foreign} = Key, {all, _}} <- Outcomes,
                           not accidents:is_accident(Name, Site, Foreign)]),
    lists:sum([Count || {_, {_, Count}} <- Outcomes]).

good_calls(Name, Parameters) ->
    Draw = fun() -> [spec_samples:sample(real, Parameter) || Parameter <- Parameters] end,
    [{Parameters, Arguments} || Arguments <- spec_samples:attempts(?DRAWS, Draw), returns(Name, Arguments)].

count_returns(_, [], Count) -> {all, Count};
count_returns(Name, [Arguments | Rest], Count) ->
    case returns(Name, Arguments) of
        true -> count_returns(Name, Rest, Count + 1);
        false -> {some, Count + 1}
    end.

%% A function that reports bad input by its result has not worked.
returns({Module, Function, _}, Arguments) ->
    case against_vm:run_apart(Module, Function, Arguments) of
        {returned, Result} when element(1, Result) =:= error -> false;
        {returned, _} -> true;
        _ -> false
    end.

%% Each way to put the foreign term into the arguments so that no signature takes them.
changes(Widest, Parameters, Arguments, Foreign) ->
    [{{Index, Site}, Changed}
     || {Index, {Parameter, Argument}} <- lists:enumerate(lists:zip(Parameters, Arguments)),
        {Site, New} <- sites(Parameter, Argument, Foreign),
        Changed <- [tuple_to_list(setelement(Index, list_to_tuple(Arguments), New))],
        Site =:= result orelse not lists:any(fun(Types) -> spec_types:all_fit(Changed, Types) end, Widest)].

sites(Type, Term, Foreign) -> [{whole, Foreign} | inner_sites(Type, Term, Foreign)].

inner_sites({named, _, _} = Type, Term, Foreign) ->
    case spec_types:unfold(Type) of
        {_, open, Body} -> inner_sites(Body, Term, Foreign);
        {_, closed, _} -> []
    end;
inner_sites({arrow, Parts}, _, Foreign) ->
    [{result, spec_samples:of_arity(length(Parts) - 1, fun(_) -> Foreign end)}
     || not spec_types:fits(Foreign, lists:last(Parts))];
inner_sites(_, List, Foreign) when length(List) >= 0 ->
    [{element, [Foreign | List]} | [{tail, List ++ Foreign} || List =/= [], not is_list(Foreign)]];
inner_sites({tuple, Types}, Tuple, Foreign) ->
    [{{field, Index, Site}, setelement(Index, Tuple, New)}
     || {Index, Type} <- lists:enumerate(Types), {Site, New} <- sites(Type, element(Index, Tuple), Foreign)];
inner_sites(_, _, _) ->
    [].

complain({Module, Function, Arity}, Working) ->
    Sites = maps:groups_from_list(fun({Site, _}) -> Site end, fun({_, Foreign}) -> Foreign end, Working),
    [io:format("~p:~p/~b works with ~0p in argument ~b, at ~0p~n", [Module, Function, Arity, Terms, Index, Site])
     || {{Index, Site}, Terms} <- lists:sort(maps:to_list(Sites))].
