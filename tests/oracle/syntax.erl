%% Walking abstract forms.
-module(syntax).
-export([find/2, map_expressions/2, location/1, lies_within/2, clause_groups/1]).

%% Every node for which Wanted holds, outermost first.
find(Wanted, Node) when is_tuple(Node) -> [Node || Wanted(Node)] ++ find(Wanted, tuple_to_list(Node));
find(Wanted, [Node | Nodes]) -> find(Wanted, Node) ++ find(Wanted, Nodes);
find(_, _) -> [].

location(Node) -> element(2, Node).

lies_within(Node, {Start, End}) ->
    IsOutside = fun({Line, Column} = At) when is_integer(Line), is_integer(Column) -> At < Start orelse At >= End;
                   (_) -> false
                end,
    not IsOutside(location(Node)) andalso find(IsOutside, Node) =:= [].

%% Each list of clauses in the node, outermost first.
clause_groups([{clause, _, _, _, _} | _] = Clauses) -> [Clauses | lists:flatmap(fun clause_groups/1, Clauses)];
clause_groups(Nodes) when is_list(Nodes) -> lists:flatmap(fun clause_groups/1, Nodes);
clause_groups(Node) when is_tuple(Node) -> clause_groups(tl(tuple_to_list(Node)));
clause_groups(_) -> [].

%% Maps the expressions and clauses directly inside a node. Patterns and guards are neither.
map_expressions(Map, {clause, At, Patterns, Guards, Body}) -> {clause, At, Patterns, Guards, inside(Map, Body)};
map_expressions(Map, {Tag, At, Pattern,
                      Value}) when Tag =:= match; Tag =:= maybe_match; Tag =:= generate; Tag =:= b_generate ->
    {Tag, At, Pattern, Map(Value)};
map_expressions(Map, {bin_element, At, Value, Size, Specifiers}) ->
    {bin_element, At, Map(Value), inside(Map, Size), Specifiers};
map_expressions(_, {'fun', _, {function, _, _}} = Node) -> Node;
map_expressions(Map, {'fun', At, {clauses, Clauses}}) -> {'fun', At, {clauses, inside(Map, Clauses)}};
map_expressions(Map, Node) ->
    [Tag, At | Parts] = tuple_to_list(Node),
    list_to_tuple([Tag, At | inside(Map, Parts)]).

inside(Map, Nodes) when is_list(Nodes) -> [inside(Map, Node) || Node <- Nodes];
inside(Map, Node) when is_tuple(Node) ->
    Joints = [bin_element, record_field, map_field_assoc, map_field_exact, generate, b_generate, maybe_match, 'else'],
    case lists:member(element(1, Node), Joints) andalso {element(1, Node), tuple_size(Node)} =/= {record_field, 5} of
        true -> map_expressions(Map, Node);
        false -> Map(Node)
    end;
inside(_, Leaf) -> Leaf.
