%% Makes a failing program smaller, for as long as it stays legal Erlang and still fails.
-module(shrink).
-export([program/2, is_legal/1]).

-define(BATCH, 6).
-define(DECLARATIONS, #{type => [], opaque => [], spec => [], record => [], large => []}).

%% `Failing` takes programs, and returns those that still fail.
program(Text, Failing) ->
    case pass(Text, 0, Failing) of
        Text -> Text;
        Smaller -> program(Smaller, Failing)
    end.

%% After a cut that works, the next to try is the one that has taken its place.
pass(Text, Done, Failing) ->
    Cuts = cuts(declared:parse(Text)),
    pass(Text, Done, lists:nthtail(min(Done, length(Cuts)), Cuts), Failing).

pass(Text, _, [], _) -> Text;
pass(Text, Done, Cuts, Failing) ->
    {Batch, Rest} = lists:split(min(?BATCH, length(Cuts)), Cuts),
    case Failing([Smaller || Forms <- Batch, Smaller <- printed(Forms), weight(Smaller) < weight(Text)]) of
        [Smaller | _] -> pass(Smaller, Done, Failing);
        [] -> pass(Text, Done + ?BATCH, Rest, Failing)
    end.

weight(Text) -> length(element(2, erl_scan:string(binary_to_list(Text)))).

%% A cut may make nonsense, which the printer, the parser or the linter then refuses.
printed(Forms) ->
    try
        Text = iolist_to_binary([erl_pp:form(Form, [{linewidth, 110}]) || Form <- without_unused(Forms)]),
        [Text || is_legal(declared:parse(Text)), layout:files(Text, 0) =/= []]
    catch _:_ -> []
    end.

%% Erlang has no pid(T).
is_legal(Forms) ->
    Preamble = declared:parse("-module(program). -type pid(T) :: T."),
    lists:all(fun({_, Own}) -> element(1, erl_lint:module(Preamble ++ Own)) =:= ok end, layout:modules(Forms)).

without_unused(Forms) ->
    Exported = [Name || {attribute, _, export, Functions} <- Forms, {Name, _} <- Functions],
    Used = reached([f | Exported], [], Forms),
    Defined = [{Name, Arity} || {function, _, Name, Arity, _} <- Forms],
    [exporting(Defined, Form) || Form <- Forms, lists:member(name(Form), Used)].

-spec exporting([{atom(), arity()}], Form) -> Form when Form :: erl_parse:abstract_form().
exporting(Defined, {attribute, At, export, Functions}) -> {attribute, At, export, Functions -- (Functions -- Defined)};
exporting(_, Form) -> Form.

reached([], Names, _) -> Names;
reached([Name | Waiting], Names, Forms) ->
    Uses = syntax:find(fun(Node) -> callee(Node) =/= none end, [Form || Form <- Forms, name(Form) =:= Name]),
    reached(lists:usort(Waiting ++ lists:map(fun callee/1, Uses)) -- [Name | Names], [Name | Names], Forms).

callee({call, _, {atom, _, Name}, _}) -> Name;
callee({function, Name, _}) -> Name;
callee(_) -> none.

name({function, _, Name, _, _}) -> Name;
name({attribute, _, spec, {{Name, _}, _}}) -> Name;
name(_) -> f.

%% Each way to drop an item of a list, or to put in a node's place something inside it, or a constant.
cuts([{attribute, _, Kind, _} = Fixed | Forms]) when not is_map_key(Kind, ?DECLARATIONS) ->
    [[Fixed | Cut] || Cut <- cuts(Forms)];
cuts([Item | Items]) when is_tuple(Item); is_list(Item) ->
    [Items] ++ [[Cut | Items] || Cut <- cuts(Item)] ++ [[Item | Cut] || Cut <- cuts(Items)];
cuts(Node) when is_tuple(Node) ->
    replacements(Node) ++
        [setelement(At, Node, Cut) || At <- lists:seq(2, tuple_size(Node)), Cut <- cuts(element(At, Node))];
cuts(_) -> [].

replacements(Node) when tuple_size(Node) > 2 ->
    Fixed = [function, attribute, clause, atom, var, integer, float, remote, typed_record_field],
    case lists:member(element(1, Node), Fixed) orelse not is_atom(element(1, Node)) of
        true -> [];
        false -> parts(tl(tl(tuple_to_list(Node)))) ++
            [{atom, 1, a}, {integer, 1, 0} | [{var, 1, '_'} || element(1, Node) =/= call]]
    end;
replacements(_) -> [].

parts({clause, At, _, _, Body}) -> [{block, At, Body} || tl(Body) =/= []] ++ [lists:last(Body)];
parts({clauses, Clauses}) -> parts(Clauses);
parts(Nodes) when is_list(Nodes) -> lists:flatmap(fun parts/1, Nodes);
parts(Node) -> [Node || is_tuple(Node)].
