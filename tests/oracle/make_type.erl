%% Random types, their text, and what the generator needs to know of them. The generator may be wrong
%% about a type at no cost: that only makes a wrong program.
-module(make_type).
-export([declare/0, random/1, first_order/1, near/1, part_of/1, constant/0, key/0, text/1, fields/1,
         alternatives/1, within/2, type_test/1, mentions/2, commas/1]).

-include("model.hrl").

-define(TREE, {named, tree, []}).

%% Chooses the program's records and named types, and returns their text.
declare() ->
    put(declared, #{}),
    lists:foreach(fun({Key, Make}) -> put(declared, (get(declared))#{Key => Make()}) end,
                  [{{record, rec}, fun() -> [{x, simple()}, {y, first_order(1)}] end},
                   {{type, option, 1},
                    fun() -> {['A'], {union, [{atom, error}, {tuple, [{atom, ok}, {var, 'A'}]}]}} end},
                   {{type, tree, 0}, fun() -> {[], tree()} end}]),
    [declaration(Key, Body) || {Key, Body} <- lists:sort(maps:to_list(get(declared)))].

tree() ->
    Branch = dice:pick([{tuple, [{atom, b}, ?TREE, ?TREE]}, {tuple, [simple(), ?TREE]}, ?LIST(?TREE),
                        {tuple, [{atom, b}, ?LIST(?TREE)]}, {map, [{required, {atom, a}, ?TREE}]}]),
    {union, [simple(), Branch | [{tuple, [{atom, c}, ?TREE]} || dice:chance(40)]]}.

declaration({record, Name}, Fields) ->
    Field = fun({Label, Type}) -> [atom_to_list(Label), " :: ", text(Type)] end,
    ["-record(", atom_to_list(Name), ", {", commas(lists:map(Field, Fields)), "}).\n"];
declaration({type, Name, _}, {Parameters, Body}) ->
    ["-type ", text({named, Name, [{var, Parameter} || Parameter <- Parameters]}), " :: ", text(Body), ".\n"].

fields(Name) -> map_get({record, Name}, get(declared)).

constant() ->
    case dice:chance(3) of
        true -> dice:pick([-1, 1]) * (1 bsl dice:between(61, 64)) + dice:between(-1, 1);
        false -> dice:pick([-3, -1, 0, 0, 1, 1, 2, 3, 5, 10, 255])
    end.

atom() -> {atom, dice:pick([a, b, c, ok, error])}.

key() -> dice:pick([{atom, a}, {atom, a}, {atom, b}, {atom, c}, {int, 1, 1}]).

range() ->
    [Low, High] = lists:sort([constant(), constant()]),
    {int, Low, High}.

simple() ->
    dice:pick([?INTEGER, ?INTEGER, ?NATURAL, ?POSITIVE, range(), range(), {int, 0, 2}, float, ?NUMBER, atom, atom(),
               {union, [atom(), atom()]}, ?BOOLEAN, ?BINARY,
               dice:pick([?BITSTRING, {bits, 8, 8}, {bits, 4, 4}, {bits, 16, 0}])]).

random(Depth) ->
    case Depth > 0 andalso dice:chance(8) of
        true -> {arrow, dice:several(1, 2, fun simple/0), first_order(Depth - 1)};
        false -> first_order(Depth)
    end.

first_order(0) -> simple();
first_order(Depth) ->
    Part = fun() -> first_order(Depth - 1) end,
    Has = fun(Key) -> length([Key || is_map_key(Key, get(declared))]) end,
    dice:weighted([
        {5, fun simple/0},
        {1, fun() -> dice:pick([any, any, tuple, ?TABLE(any, any), {cells, simple(), atom()}]) end},
        {3, fun() -> {union, dice:several(2, 3, Part)} end},
        {2, fun() -> {tuple, dice:several(1, 3, Part)} end},
        {2, fun() -> {union, [atom() | dice:several(1, 2, fun() -> {tuple, [atom(), Part()]} end)]} end},
        {3, fun() -> list_of(Part()) end},
        {2, fun() -> {map, entries(Part)} end},
        {1, fun() -> ?TABLE(simple(), Part()) end},
        {2 * Has({record, rec}), fun() -> {record, rec, []} end},
        {Has({type, option, 1}), fun() -> {named, option, [Part()]} end},
        {2 * Has({type, tree, 0}), fun() -> ?TREE end}]).

list_of(Element) -> dice:pick([?LIST(Element), ?LIST(Element), ?NONEMPTY(Element)]).

entries(Part) ->
    [{dice:pick([required, required, optional]), Key, Part()} || Key <- lists:usort(dice:several(1, 3, fun key/0))] ++
        [{dice:pick([required, optional, optional]), dice:pick([atom, ?INTEGER]), Part()} || dice:chance(20)].

%% The type with one slip in it.
near(Type) ->
    case dice:chance(25) of
        true -> dice:pick([simple(), {union, [Type, simple()]}]);
        false -> slipped(Type)
    end.

slipped({int, Low, High}) when is_integer(Low) -> dice:pick([{int, Low - 1, High}, {int, Low, unbounded}, ?NUMBER]);
slipped({union, Types}) -> {union, one_near(Types)};
slipped({tuple, Types}) -> {tuple, dice:pick([one_near(Types), one_near(Types), Types ++ [simple()]])};
slipped({cells, Element, End}) -> dice:pick([?LIST(Element), {cells, near(Element), End}, {cells, Element, atom()}]);
slipped({map, [{_, Key, Value} | Rest]}) ->
    {map, dice:pick([Rest, [{optional, Key, Value} | Rest], [{required, Key, near(Value)} | Rest]])};
slipped({arrow, Parameters, Result}) ->
    dice:pick([{arrow, Parameters, near(Result)}, {arrow, one_near(Parameters), Result}, {arrow, [], Result}]);
slipped({bits, Base, _}) -> {bits, Base + 4, 4};
slipped(_) -> simple().

one_near([]) -> [];
one_near(Types) ->
    {Before, [Type | After]} = lists:split(rand:uniform(length(Types)) - 1, Types),
    Before ++ [near(Type) | After].

%% Some type inside this one.
part_of(any) -> first_order(1);
part_of(atom) -> dice:pick([atom, atom(), {union, [atom(), atom()]}]);
part_of(tuple) -> dice:pick([tuple, {tuple, dice:several(0, 3, fun simple/0)}]);
part_of({int, _, _} = Type) ->
    dice:pick([Type | [Range || Range <- dice:several(4, 4, fun range/0), within(Range, Type)]]);
part_of({union, Types}) ->
    {union, [part_of(Type) || Type <- [dice:pick(Types) | Types], dice:chance(60)] ++ [part_of(dice:pick(Types))]};
part_of({tuple, Types}) -> {tuple, lists:map(fun part_of/1, Types)};
part_of({cells, Element, End}) -> {cells, part_of(Element), End};
part_of(?TABLE(any, any)) ->
    dice:pick([?TABLE(simple(), simple()), {map, entries(fun simple/0)}, {map, entries(fun simple/0)}]);
part_of(Type) -> Type.

alternatives({union, Types}) -> lists:uniq(lists:flatmap(fun alternatives/1, Types));
alternatives(?CLOSED) -> [?CLOSED];
alternatives({named, _, _} = Type) -> alternatives(declared:unfold(Type, get(declared)));
alternatives(Type) -> [Type].

within(Type, Type) -> true;
within(_, any) -> true;
within({named, _, _}, {named, _, _}) -> false;
within(Type, Wide) ->
    lists:all(fun(One) -> lists:any(fun(Other) -> one_within(One, Other) end, alternatives(Wide)) end,
              alternatives(Type)).

one_within(Type, Type) -> true;
one_within(_, any) -> true;
one_within({atom, _}, atom) -> true;
one_within({Tag, _}, tuple) -> Tag =:= tuple;
one_within({map, _}, ?TABLE(any, any)) -> true;
one_within({int, Low, High}, {int, Least, Most}) ->
    (Least =:= unbounded orelse (is_integer(Low) andalso Low >= Least)) andalso High =< Most;
one_within({bits, Base, Unit}, {bits, 0, Step}) -> Step > 0 andalso Base rem Step + Unit rem Step =:= 0;
one_within({cells, Element, End}, {cells, Wide, End}) -> within(Element, Wide);
one_within({tuple, Types}, {tuple, Wide}) when length(Types) =:= length(Wide) ->
    lists:all(fun({Type, Other}) -> within(Type, Other) end, lists:zip(Types, Wide));
one_within(_, _) -> false.

%% The guard that every term of an alternative passes.
type_test(Type) when is_tuple(Type) -> type_test(element(1, Type));
type_test(Tag) ->
    maps:get(Tag, #{int => "is_integer", float => "is_float", atom => "is_atom", nil => "is_list", cells => "is_list",
                    tuple => "is_tuple", record => "is_tuple", map => "is_map", bits => "is_bitstring",
                    arrow => "is_function", pid => "is_pid"}, none).

mentions(Tag, Type) when is_tuple(Type) -> element(1, Type) =:= Tag orelse mentions(Tag, tuple_to_list(Type));
mentions(Tag, Types) -> is_list(Types) andalso lists:any(fun(Type) -> mentions(Tag, Type) end, Types).

commas(Texts) -> lists:join(", ", Texts).

texts(Types) -> commas(lists:map(fun text/1, Types)).

text(nil) -> "[]";
text(Name) when is_atom(Name) -> [atom_to_list(Name), "()"];
text({Tag, Name}) when Tag =:= atom -> io_lib:write_atom(Name);
text({var, Name}) -> atom_to_list(Name);
text(?CLOSED) -> [atom_to_list(?OWNER), ":t()"];
text({pid, Type}) -> ["pid(", text(Type), ")"];
text({named, Name, Arguments}) -> [atom_to_list(Name), "(", texts(Arguments), ")"];
text({record, Name, []}) -> ["#", atom_to_list(Name), "{}"];
text(?INTEGER) -> "integer()";
text({int, Only, Only}) -> integer_to_list(Only);
text(?NATURAL) -> "non_neg_integer()";
text(?POSITIVE) -> "pos_integer()";
text({int, Low, unbounded}) when Low < 0 -> [text({int, Low, 0}), " | pos_integer()"];
text({int, _, unbounded}) -> "pos_integer()";
text({int, unbounded, High}) -> ["neg_integer()" | [[" | ", text({int, 0, High})] || High >= 0]];
text({int, Low, High}) -> [integer_to_list(Low), "..", integer_to_list(High)];
text({bits, Base, Unit}) -> io_lib:format("<<_:~b, _:_*~b>>", [Base, Unit]);
text(?LIST(Element)) -> ["[", text(Element), "]"];
text(?NONEMPTY(Element)) -> ["[", text(Element), ", ...]"];
text({cells, Element, End}) -> ["nonempty_improper_list(", texts([Element, End]), ")"];
text({union, Types}) -> lists:join(" | ", lists:map(fun text/1, Types));
text({tuple, Types}) -> ["{", texts(Types), "}"];
text({map, Entries}) -> ["#{", texts(Entries), "}"];
text({required, Key, Value}) -> [text(Key), " := ", text(Value)];
text({optional, Key, Value}) -> [text(Key), " => ", text(Value)];
text({arrow, Parameters, Result}) -> ["fun((", texts(Parameters), ") -> ", text(Result), ")"].
