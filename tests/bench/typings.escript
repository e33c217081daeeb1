#!/usr/bin/env escript
%%! +S 1 +sbwt none
%% typings.escript TYPER_OUTPUT OUR_OUTPUT APPLICATION...
%%     Compares the specs inferred for the applications with typer's, in Dialyzer's own lattice of
%%     types. Prints each function whose spec is not as precise, then the totals.
%% typings.escript --truth OUR_OUTPUT APPLICATION...
%%     Traces the installed modules at work, and holds each call that returns to its inferred spec.
%% typings.escript --polymorphic FILE
%%     Lists the exported functions whose spec has a variable both in an argument and in the result.
-mode(compile).

%% Named types are unfolded, on both sides, down to this depth; typer's own types stop above it.
-define(DEPTH, 5).
%% A function is no longer traced once it has returned this often.
-define(MOST_CALLS, 100).

main(["--polymorphic", File]) ->
    {ok, Forms} = epp:parse_file(File, []),
    Exported = lists:append([Names || {attribute, _, export, Names} <- Forms]),
    [io:format("~p/~p~n", [F, A]) || {attribute, _, spec, {{F, A}, Signatures}} <- Forms,
                                     lists:member({F, A}, Exported), lists:any(fun relates/1, Signatures)];
main(["--truth", OurOutput | Applications]) ->
    read_all(OurOutput, Applications),
    [erlang:trace_pattern({M, '_', '_'}, [{'_', [], [{exception_trace}]}], [local])
     || {{module, M}, _} <- get(), code:ensure_loaded(M) =:= {module, M}],
    {Worker, _} = spawn_monitor(fun() -> receive go -> work(hd(Applications)) end end),
    erlang:trace(Worker, true, [call]),
    Worker ! go,
    Verdicts = watch(Worker, [], #{}),
    io:format("~p calls of ~p functions returned; ~p functions were outside their specs~n",
              [lists:sum([N || {N, _} <- maps:values(Verdicts)]), map_size(Verdicts),
               length([false || {_, false} <- maps:values(Verdicts)])]);
main([TyperOutput, OurOutput | Applications]) ->
    read_all(OurOutput, Applications),
    {ok, Text} = file:read_file(TyperOutput),
    Verdicts = compare_lines(string:split(unicode:characters_to_list(Text), "\n", all), none),
    [Same, Tighter, Looser, Missing] = [length([V || V <- Verdicts, V =:= W]) || W <- [same, tighter, looser, missing]],
    io:format("of ~p functions, ~p are as precise as typer's, ~p more, ~p less or incomparable and ~p missing: ~.2f%~n",
              [length(Verdicts), Same, Tighter, Looser, Missing, 100 * (Same + Tighter) / length(Verdicts)]).

%% Polymorphism

relates({type, _, 'fun', _} = Fun) ->
    relates({type, 0, bounded_fun, [Fun, []]});
relates({type, _, bounded_fun, [{type, _, 'fun', [Parameters, Result]}, Constraints]}) ->
    Bounds = [{V, T} || {type, _, constraint, [_, [{var, _, V}, T]]} <- Constraints],
    Given = variables(Parameters, Bounds),
    lists:any(fun(V) -> lists:member(V, Given) end, variables(Result, Bounds)).

variables({var, _, '_'}, _) -> [];
variables({ann_type, _, [_, Type]}, Bounds) -> variables(Type, Bounds);
variables({var, _, V}, Bounds) -> [V | variables(proplists:get_value(V, Bounds), proplists:delete(V, Bounds))];
variables(Form, Bounds) when is_tuple(Form) -> variables(tuple_to_list(Form), Bounds);
variables(Forms, Bounds) when is_list(Forms) -> lists:append([variables(F, Bounds) || F <- Forms]);
variables(_, _) -> [].

%% Truth

work(Stdlib) ->
    [work_on(filename:join([Stdlib, "src", Name ++ ".erl"])) || Name <- ["erl_bits"]],
    Pairs = [{N * 7919 rem 101, integer_to_list(N)} || N <- lists:seq(1, 60)],
    [M:to_list(M:from_list(Pairs)) || M <- [dict, orddict, sets, ordsets, gb_sets, queue, array]],
    gb_trees:balance(gb_trees:from_orddict(lists:ukeysort(1, Pairs))),
    sofs:to_external(sofs:relation_to_family(sofs:converse(sofs:relation(lists:sort(Pairs))))),
    qlc:e(qlc:sort(qlc:string_to_handle("[{A, B} || {A, B} <- P, {C, _} <- P, A =:= C].", [], [{'P', Pairs}]))),
    Graph = digraph:new(),
    [digraph:add_edge(Graph, digraph:add_vertex(Graph, N rem 9), digraph:add_vertex(Graph, N rem 7)) || {N, _} <- Pairs],
    digraph_utils:strong_components(Graph),
    uri_string:normalize(uri_string:parse("http://u@example.org:80/a/../b%20c?d=e#f")),
    calendar:rfc3339_to_system_time(calendar:system_time_to_rfc3339(86400 * 365)),
    inet:ntoa(element(2, inet:parse_address("fe80::1:2"))),
    rand:normal_s(rand:seed_s(exsss, 1)),
    {ok, Tokens, _} = erl_scan:string("F = fun G(0) -> <<1:4>>; G(N) -> [#{N => X} || X <- [G(N - 1)]] end, F(3)."),
    erl_eval:exprs(element(2, erl_parse:parse_exprs(Tokens)), []).

work_on(File) ->
    {ok, Text} = file:read_file(File),
    Start = string:slice(Text, 0, 1500),
    [string:titlecase(string:trim(string:pad(Word, 9))) || Word <- string:lexemes(Start, " \n")],
    re:replace(base64:decode(base64:encode(Start)), "(e+)", "<\\1>", [global]),
    {ok, Forms} = epp:parse_file(File, []),
    erl_scan:string(binary_to_list(Start), {1, 1}, [return]),
    erl_lint:module(Forms),
    [erl_scan:string(lists:flatten(erl_pp:form(Form))) || Form <- erl_expand_records:module(Forms, [])],
    [erl_parse:parse_term(element(2, erl_scan:string(lists:flatten(io_lib:format("~p.", [Form])))))
     || Form <- lists:sublist(Forms, 12)].

%% The worker waits while there are messages to read: each holds copies, which would fill the memory.
watch(Worker, Stack, Verdicts) ->
    receive
        {trace, _, call, {M, F, Arguments}} ->
            watch(Worker, [{{M, F, length(Arguments)}, Arguments} | Stack], Verdicts);
        {trace, _, exception_from, _, _} ->
            watch(Worker, tl(Stack), Verdicts);
        {trace, _, return_from, Name, Result} ->
            {Name, Arguments} = hd(Stack),
            watch(Worker, tl(Stack), judge(Name, [Result | Arguments], Verdicts));
        {'DOWN', _, _, _, Reason} ->
            normal = Reason,
            Verdicts
    after 0 ->
        catch erlang:resume_process(Worker),
        erlang:yield(),
        catch erlang:suspend_process(Worker),
        watch(Worker, Stack, Verdicts)
    end.

judge({M, F, A} = Name, Values, Verdicts) ->
    {Calls, HasHeld} = maps:get(Name, Verdicts, {0, true}),
    Fits = fun({type, _, 'fun', [{type, _, product, Parameters}, Result]}) ->
        are(Values, [Result | Parameters], {M, #{}}, 8)
    end,
    Calls =:= ?MOST_CALLS andalso erlang:trace_pattern(Name, false, [local]),
    case get({spec, M, F, A}) of
        undefined -> Verdicts;
        Signatures ->
            Holds = HasHeld andalso lists:any(Fits, Signatures),
            Holds =/= HasHeld andalso io:format("~p:~p/~p: ~0P~n", [M, F, A, Values, 14]),
            Verdicts#{Name => {Calls + 1, Holds}}
    end.

are(Values, Types, Scope, D) ->
    length(Values) =:= length(Types) andalso lists:all(fun({V, T}) -> is(V, T, Scope, D) end, lists:zip(Values, Types)).

is(_, _, _, 0) -> true;
is(V, {var, _, Name}, {_, Variables}, D) ->
    case Variables of #{Name := {T, Outer}} -> is(V, T, Outer, D); _ -> true end;
is(V, {ann_type, _, [_, T]}, Scope, D) -> is(V, T, Scope, D);
is(V, {user_type, _, N, Ts}, {M, _} = Scope, D) -> is_named(V, M, N, Ts, Scope, D);
is(V, {remote_type, _, [{atom, _, M}, {atom, _, N}, Ts]}, Scope, D) -> is_named(V, M, N, Ts, Scope, D);
is(V, {type, _, union, Ts}, Scope, D) -> lists:any(fun(T) -> is(V, T, Scope, D) end, Ts);
is(V, {type, _, range, [Low, High]}, _, _) -> is_integer(V) andalso V >= integer(Low) andalso V =< integer(High);
is(V, {type, _, record, _} = Record, {M, _} = Scope, D) -> is(V, as_tuple(Record, M), Scope, D);
is(V, {type, _, tuple, Ts}, Scope, D) when is_list(Ts) -> is_tuple(V) andalso are(tuple_to_list(V), Ts, Scope, D - 1);
is(V, {type, _, 'fun', [{type, _, product, Ts}, _]}, _, _) -> is_function(V, length(Ts));
is(V, {type, _, 'fun', _}, _, _) -> is_function(V);
is(V, {type, _, map, Entries}, Scope, D) when is_list(Entries) ->
    is_map(V) andalso lists:all(fun({K, X}) -> lists:any(fun({type, _, _, Ts}) -> are([K, X], Ts, Scope, D - 1) end, Entries) end,
                                maps:to_list(V));
is([], {type, _, Name, [_ | _]}, _, _) -> Name =:= list orelse Name =:= maybe_improper_list;
is([H | T], {type, _, Name, [Element | End]} = List, Scope, D) when Name =/= binary ->
    is(H, Element, Scope, D - 1) andalso
        case T of
            [_ | _] -> is(T, List, Scope, D);
            [] -> Name =/= nonempty_improper_list;
            _ -> End =/= [] andalso is(T, hd(End), Scope, D - 1)
        end;
is(V, {type, _, Name, Ts}, _, _) when Ts =:= []; Ts =:= any, Name =/= tuple -> is_built_in(V, Name);
is(V, {type, _, tuple, any}, _, _) -> is_tuple(V);
is(V, Other, Scope, D) -> (is_atom(V) orelse is_number(V) orelse is_bitstring(V)) andalso is_exactly(V, Other, Scope, D).

is_built_in(_, Name) when Name =:= any; Name =:= term -> true;
is_built_in(V, tuple) -> V =:= {};
is_built_in(V, Name) -> not erl_types:t_is_none(erl_types:t_inf(erl_types:t_from_term(V), built_in(Name))).

is_exactly(V, Form, Scope, D) -> erl_types:t_is_subtype(erl_types:t_from_term(V), type(Form, Scope, D)).

is_named(V, M, Name, Arguments, Scope, D) ->
    case definition(M, Name, length(Arguments)) of
        {Variables, Body} -> is(V, Body, {M, maps:from_list([{X, {T, Scope}} || {X, T} <- lists:zip(Variables, Arguments)])}, D - 1);
        undefined -> true
    end.

%% Declarations, kept in the process dictionary

read_all(OurOutput, Applications) ->
    Includes = [filename:join(A, "include") || A <- Applications],
    [read_source(File, Includes) || A <- Applications, File <- filelib:wildcard(A ++ "/src/*.erl")],
    {ok, Ours} = file:read_file(OurOutput),
    [read_draft(Draft) || Draft <- tl(string:split([$\n | unicode:characters_to_list(Ours)], "\n%% ", all))].

read_source(File, Includes) ->
    {ok, Forms} = epp:parse_file(File, Includes, []),
    declare(list_to_atom(filename:basename(File, ".erl")), Forms).

read_draft(Draft) ->
    [File, Text] = string:split(Draft, "\n"),
    {ok, Tokens, _} = erl_scan:string(Text),
    declare(list_to_atom(filename:basename(File, ".erl")), forms(Tokens)).

forms([]) -> [];
forms(Tokens) ->
    {Front, [Dot | Rest]} = lists:splitwith(fun(Token) -> element(1, Token) =/= dot end, Tokens),
    {ok, Form} = erl_parse:parse_form(Front ++ [Dot]),
    [Form | forms(Rest)].

declare(M, Forms) ->
    put({module, M}, true),
    [put({type, M, N, length(Vs)}, {[V || {var, _, V} <- Vs], T})
     || {attribute, _, Kind, {N, T, Vs}} <- Forms, Kind =:= type orelse Kind =:= opaque],
    [put({record, M, N}, [field(F) || F <- Fields]) || {attribute, _, record, {N, Fields}} <- Forms],
    [put({spec, M, F, A}, Signatures) || {attribute, _, spec, {{F, A}, Signatures}} <- Forms].

field({typed_record_field, Field, Type}) -> {element(1, field(Field)), Type};
field(Field) -> {element(3, element(3, Field)), {var, 0, '_'}}.

definition(M, Name, Arity) ->
    case get({module, M}) =:= undefined andalso beam_lib:chunks(beam_of(M), [abstract_code]) of
        {ok, {_, [{_, {_, Forms}}]}} -> declare(M, Forms);
        _ -> put({module, M}, true)
    end,
    get({type, M, Name, Arity}).

beam_of(M) ->
    filename:join(code:lib_dir(), hd(filelib:wildcard("*/ebin/" ++ atom_to_list(M) ++ ".beam", code:lib_dir()) ++ [""])).

%% Comparing

compare_lines(["%% File: " ++ Quoted | Lines], _) ->
    compare_lines(Lines, list_to_atom(filename:basename(string:trim(Quoted, both, "\""), ".erl")));
compare_lines(["-spec behaviour_info(" ++ _ | Lines], M) -> % which the compiler writes
    compare_lines(Lines, M);
compare_lines(["-spec " ++ _ = Line | Lines], M) ->
    {ok, Tokens, _} = erl_scan:string(Line),
    {ok, {attribute, _, spec, {{F, A}, Theirs}}} = erl_parse:parse_form(Tokens),
    [compare({M, F, A}, get({spec, M, F, A}), Theirs) | compare_lines(Lines, M)];
compare_lines([_ | Lines], M) -> compare_lines(Lines, M);
compare_lines([], _) -> [].

compare({M, F, A}, undefined, _) ->
    io:format("~p:~p/~p missing~n", [M, F, A]),
    missing;
compare({M, F, A}, OurSpec, TheirSpec) ->
    [Ours, Theirs] = [columns(Spec, M) || Spec <- [OurSpec, TheirSpec]],
    Returns = not erl_types:t_is_none(hd(Ours)),
    case [{I, O, T} || {I, O, T} <- lists:zip3(lists:seq(0, A), Ours, Theirs), Returns, not erl_types:t_is_subtype(O, T)] of
        [] when Returns, Ours =/= Theirs -> tighter;
        [] -> case erl_types:t_is_none(hd(Theirs)) =:= Returns of true -> tighter; false -> same end;
        [{I, O, T} | _] ->
            io:format("~p:~p/~p ~s: ~ts~n", [M, F, A, if I =:= 0 -> "result"; true -> integer_to_list(I) end,
                                            difference(O, T)]),
            looser
    end.

%% The innermost place at which ours is not inside theirs.
difference(Ours, Theirs) ->
    case [{O, T} || {O, T} <- pairs(Ours, Theirs), not erl_types:t_is_subtype(O, T)] of
        [{O, T} | _] -> ["> ", difference(O, T)];
        [] -> [string:slice(erl_types:t_to_string(Ours), 0, 120), "  against  ", string:slice(erl_types:t_to_string(Theirs), 0, 120)]
    end.

pairs(Ours, Theirs) ->
    [Pair || O <- erl_types:t_elements(Ours), T <- erl_types:t_elements(Theirs),
             not erl_types:t_is_subtype(O, Theirs), not erl_types:t_is_none(erl_types:t_inf(O, T)),
             length(parts(O)) =:= length(parts(T)), Pair <- lists:zip(parts(O), parts(T))].

parts(Type) ->
    case {erl_types:t_is_tuple(Type) andalso erl_types:t_tuple_subtypes(Type), erl_types:t_is_maybe_improper_list(Type)} of
        {[Tuple], _} -> erl_types:t_tuple_args(Tuple);
        {_, true} -> [erl_types:t_list_elements(Type)];
        _ -> []
    end.

%% The result and then each argument, over all overloads.
columns(Signatures, M) ->
    Rows = [[type(T, {M, #{}}, ?DEPTH) || T <- [Result | Parameters]]
            || {type, _, 'fun', [{type, _, product, Parameters}, Result]} <- Signatures],
    lists:foldl(fun(Row, All) -> lists:zipwith(fun erl_types:t_sup/2, Row, All) end, hd(Rows), tl(Rows)).

%% From forms to erl_types

type(_, _, 0) -> erl_types:t_any();
type({var, _, V}, {_, Variables}, D) -> erl_types:t_limit(maps:get(V, Variables, erl_types:t_any()), D);
type({ann_type, _, [_, T]}, Scope, D) -> type(T, Scope, D);
type({atom, _, A}, _, _) -> erl_types:t_atom(A);
type({user_type, _, N, Ts}, {M, _} = Scope, D) -> named(M, N, [type(T, Scope, D) || T <- Ts], D);
type({remote_type, _, [{atom, _, M}, {atom, _, N}, Ts]}, Scope, D) -> named(M, N, [type(T, Scope, D) || T <- Ts], D);
type({type, _, union, Ts}, Scope, D) -> erl_types:t_sup([type(T, Scope, D) || T <- Ts]);
type({type, _, range, [Low, High]}, _, _) -> erl_types:t_from_range(integer(Low), integer(High));
type({type, _, binary, [Base, Unit]}, _, _) -> erl_types:t_bitstr(integer(Unit), integer(Base));
type({type, _, record, _} = Record, {M, _} = Scope, D) -> type(as_tuple(Record, M), Scope, D);
type({type, _, 'fun', [{type, _, product, Ts}, T]}, Scope, D) ->
    erl_types:t_fun([type(P, Scope, D - 1) || P <- Ts], type(T, Scope, D - 1));
type({type, _, 'fun', [_, T]}, Scope, D) -> erl_types:t_fun(type(T, Scope, D - 1));
type({type, _, map, Entries}, Scope, D) when is_list(Entries) ->
    lists:foldr(fun(Entry, Map) -> entry(Entry, Map, Scope, D - 1) end, erl_types:t_from_term(#{}), Entries);
type({type, _, Name, any}, _, _) -> built_in(Name);
type({type, _, Name, []}, _, D) when Name =/= tuple -> erl_types:t_limit(built_in(Name), D);
type({type, _, Name, Ts}, Scope, D) -> compound(Name, [type(T, Scope, D - 1) || T <- Ts]);
type(Constant, _, _) -> erl_types:t_integer(integer(Constant)).

as_tuple({type, _, record, [{atom, _, N} | Fields]}, M) ->
    Given = [{F, T} || {type, _, field_type, [{atom, _, F}, T]} <- Fields],
    {type, 0, tuple, [{atom, 0, N} | [proplists:get_value(F, Given, T) || {F, T} <- get({record, M, N})]]}.

integer(Form) ->
    {value, Integer, _} = erl_eval:expr(Form, []),
    Integer.

entry({type, _, Kind, [K, V]}, Map, Scope, D) ->
    Put = fun(Key, Before) ->
        With = erl_types:t_map_put({Key, type(V, Scope, D)}, Before),
        if Kind =:= map_field_exact -> With; true -> erl_types:t_sup(Before, With) end
    end,
    lists:foldl(Put, Map, erl_types:t_elements(type(K, Scope, D + 1))).

compound(tuple, Elements) -> erl_types:t_tuple(Elements);
compound(list, [Element]) -> erl_types:t_sup(erl_types:t_nil(), compound(nonempty_list, [Element]));
compound(nonempty_list, [Element]) -> erl_types:t_cons(Element, erl_types:t_nil());
compound(maybe_improper_list, Parts) -> erl_types:t_sup(erl_types:t_nil(), compound(nonempty_maybe_improper_list, Parts));
compound(nonempty_maybe_improper_list, [Element, End]) -> erl_types:t_cons(Element, erl_types:t_sup(End, erl_types:t_nil()));
compound(nonempty_improper_list, [Element, End]) -> erl_types:t_cons(Element, End).

built_in(no_return) -> erl_types:t_none();
built_in(Name) ->
    Form = {type, erl_anno:new(0), Name, if Name =:= tuple; Name =:= map -> any; true -> [] end},
    remembered(Name, fun() ->
        erl_types:t_from_form_without_remote(Form, {type, {erlang, Name, 0}, ""}, #{})
    end).

named(M, Name, Arguments, D) ->
    remembered({M, Name, Arguments, D}, fun() ->
        case definition(M, Name, length(Arguments)) of
            {Variables, Body} -> type(Body, {M, maps:from_list(lists:zip(Variables, Arguments))}, D);
            undefined -> erl_types:t_any()
        end
    end).

remembered(Key, Compute) ->
    case get({known, Key}) of
        undefined ->
            put({known, Key}, erl_types:t_none()),
            Type = Compute(),
            put({known, Key}, Type),
            Type;
        Type -> Type
    end.
