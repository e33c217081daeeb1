%% Turns the calls that against_vm saw return into a module that matches each against its real result.
%% No error can be true of that module, so any that softcheck reports is a fault of a spec or of the
%% engine's own knowledge of built-in functions.
%%
%% Each call is written twice: on its literal arguments, and on parameters whose types hold them.
-module(against_engine).
-export([main/1]).

-define(CALLS_PER_FUNCTION, 12).

main([CallsFile, Source]) ->
    rand:seed(exsss, 1),
    {ok, Binary} = file:read_file(CallsFile),
    Written = [Call || {{Module, _, _}, Arguments, Result} = Call <- binary_to_term(Binary),
                       has_no_abstract_type(Module), is_literal({Arguments, Result})],
    Groups = lists:sort(maps:values(maps:groups_from_list(fun({Name, _, _}) -> Name end, lists:uniq(Written)))),
    Calls = lists:append([spread(Group) || Group <- Groups]),
    Functions = [functions(Index, Call) || {Index, Call} <- lists:enumerate(Calls)],
    ok = file:write_file(Source, unicode:characters_to_binary(Functions)),
    io:format("~b calls of ~b functions~n", [length(Calls), length(Groups)]).

has_no_abstract_type(Module) -> not lists:member(Module, [array, dict, gb_sets, gb_trees, queue, sets]).

%% A map iterator is abstract, and is the only list that ends in a map.
is_literal([_ | Tail]) when is_map(Tail) -> false;
is_literal([Head | Tail]) -> is_literal(Head) andalso is_literal(Tail);
is_literal(Term) when is_tuple(Term) -> is_literal(tuple_to_list(Term));
is_literal(Term) when is_map(Term) -> is_literal(maps:to_list(Term));
is_literal(Term) -> is_atom(Term) orelse is_number(Term) orelse is_bitstring(Term) orelse Term =:= [].

spread(Calls) ->
    Step = max(1, length(Calls) div ?CALLS_PER_FUNCTION),
    [Call || {Index, Call} <- lists:enumerate(0, Calls), Index rem Step =:= 0].

functions(Index, {{Module, Function, Arity}, Arguments, Result}) ->
    Body = fun(Texts) -> io_lib:format("~ts = ~w:~w(~ts).~n", [pattern(Result), Module, Function, commas(Texts)]) end,
    Variables = [[$A | integer_to_list(N)] || N <- lists:seq(1, Arity)],
    [io_lib:format("literal_~b() -> ", [Index]), Body(lists:map(fun literal/1, Arguments)),
     io_lib:format("-spec typed_~b(~ts) -> term().~n", [Index, commas(lists:map(fun type/1, Arguments))]),
     io_lib:format("typed_~b(~s) -> ", [Index, commas(Variables)]), Body(Variables)].

commas(Texts) -> lists:join(", ", Texts).

literal(Term) -> io_lib:format("~w", [Term]).

pattern(Term) -> string:replace(literal(Term), " => ", " := ", all).

%% A random type that holds the term.
type(Term) when is_integer(Term) ->
    Margin = fun() -> spec_samples:pick([0, 1, 5]) end,
    spec_samples:pick(["integer()", "number()" | lists:duplicate(4, range(Term - Margin(), Term + Margin()))]);
type(Term) when is_float(Term) -> spec_samples:pick(["float()", "number()"]);
type(Term) when is_atom(Term) -> spec_samples:pick(["atom()", literal(Term), [literal(Term), " | other"]]);
type(Term) when is_binary(Term) -> spec_samples:pick(["binary()", "bitstring()"]);
type(Term) when is_bitstring(Term) -> "bitstring()";
type([]) -> spec_samples:pick(["[]", "[atom()]"]);
type(Term) when length(Term) > 0 -> ["[", lists:join(" | ", lists:map(fun type/1, Term)), "]"];
type(Term) when is_list(Term) -> "maybe_improper_list()";
type(Term) when is_tuple(Term) -> ["{", commas(lists:map(fun type/1, tuple_to_list(Term))), "}"];
type(Term) when is_map(Term) ->
    Pairs = maps:to_list(Term),
    case lists:all(fun is_atom/1, maps:keys(Term)) of
        true -> ["#{", commas([[literal(K), spec_samples:pick([" := ", " => "]), type(V)] || {K, V} <- Pairs]), "}"];
        false -> ["#{", type_of_all(maps:keys(Term)), " => ", type_of_all(maps:values(Term)), "}"]
    end.

type_of_all(Terms) -> lists:join(" | ", lists:map(fun type/1, Terms)).

range(Only, Only) -> literal(Only);
range(Low, High) -> [literal(Low), "..", literal(High)].
