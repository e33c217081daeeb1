%% Random patterns and guards. A scope is a list of {Text, Type} for what can be read there.
-module(make_clause).
-export([fresh/1, literal/0, readable/1, cover/3, cover_alternative/3, condition/3, guard/1, comparisons/1]).

-include("model.hrl").

-import(make_type, [commas/1]).

fresh(Prefix) -> Prefix ++ integer_to_list(put(names, get(names) + 1)).

literal() ->
    Integer = integer_to_list(make_type:constant()),
    dice:pick([Integer, Integer, Integer, dice:pick(["a", "b", "ok", "true"]), dice:pick(["0.0", "1.0", "2.5"]),
               dice:pick(["[]", "{}", "<<>>", "<<1>>", "<<\"a\">>", "\"a\"", "{a, 1}", "[1]", "{1.0}"])]).

%% The variables, and the parts and measures of them that a guard could read too.
readable(Scope) -> Scope ++ Scope ++ [Part || {Name, Type} <- Scope, Part <- parts(Name, Type)].

parts(X, {tuple, Types}) ->
    [{["element(", integer_to_list(At), ", ", X, ")"], Type} || {At, Type} <- lists:enumerate(Types)];
parts(X, {record, Name, _}) ->
    [{io_lib:format("~s#~s.~s", [X, Name, Field]), Type} || {Field, Type} <- make_type:fields(Name)];
parts(X, {map, Entries}) ->
    [{["map_size(", X, ")"], ?NATURAL}
     | [{["map_get(", atom_to_list(Key), ", ", X, ")"], Type} || {required, {atom, Key}, Type} <- Entries]];
parts(X, ?NONEMPTY(Element)) -> [{["hd(", X, ")"], Element}, {["tl(", X, ")"], ?LIST(Element)}];
parts(X, ?LIST(_)) -> [{["length(", X, ")"], ?NATURAL}];
parts(X, {bits, _, _}) -> [{[Size, "(", X, ")"], ?NATURAL} || Size <- ["byte_size", "bit_size", "size"]];
parts(X, tuple) -> [{["tuple_size(", X, ")"], ?NATURAL}];
parts(_, _) -> [].

%% Heads, as {Pattern, Guards, Bound}, that together take all of the type.
cover(Type, _, 0) -> [whole(Type)];
cover(Type, Scope, Depth) ->
    [Head || One <- make_type:alternatives(Type), Head <- cover_alternative(One, Scope, Depth)].

cover_alternative(Type, Scope, Depth) ->
    Extra = [special(Type, Scope) || dice:chance(15)],
    [aliased(Head, Type) || Head <- Extra ++ split(Type, Scope, Depth - 1)].

whole(Type) -> tested(Type, fun(_) -> [] end).

tested(Type, Guards) ->
    Name = fresh("V"),
    {Name, Guards(Name), [{Name, Type}]}.

by_kind(Type) -> tested(Type, fun(X) -> [[make_type:type_test(Type), "(", X, ")"]] end).

aliased({Pattern, Guards, Bound} = Head, Type) ->
    Name = fresh("V"),
    case dice:chance(15) of
        true -> {[Name, " = ", Pattern], Guards, [{Name, Type} | Bound]};
        false -> Head
    end.

%% A head that takes only some of the type, if any.
special(Type, Scope) ->
    dice:weighted([{min(length(Scope), 2), fun() -> {element(1, dice:pick(Scope)), [], []} end},
                   {2, fun() -> {literal(), [], []} end},
                   {3, fun() -> odd_shape(make_type:type_test(Type), Scope) end}]).

odd_shape(Test, Scope) ->
    [X, Y] = [fresh("V"), fresh("V")],
    Key = dice:pick([literal() | [Name || {Name, _} <- Scope]]),
    {Pattern, Bound} = dice:pick(case Test of
        "is_list" ->
            [{["[", X, ", ", X, " | _]"], [any]}, {["\"a\" ++ ", X], [any]}, {["[", X, ", ", Y, "]"], [any, any]}];
        "is_map" -> [{["#{", Key, " := ", X, "}"], [any]}, {["#{a := ", X, ", b := ", X, "}"], [any]},
                     {["#{a := ", literal(), ", a := ", X, "}"], [any]}];
        "is_bitstring" ->
            [{["<<", X, ":4, ", Y, ":", X, ", _/bits>>"], [?NATURAL, ?NATURAL]},
             {["<<", X, "/utf8, ", Y, "/binary>>"], [?NATURAL, ?BINARY]},
             {["<<\"a\", ", X, "/bits>>"], [?BITSTRING]},
             {["<<", X, ":4/signed, ", Y, "/bits>>"], [{int, -8, 7}, ?BITSTRING]},
             {["<<", X, ":1/binary, ", Y, "/binary>>"], [?BINARY, ?BINARY]}, {["<<", X, ", ", X, ">>"], [?BYTE]},
             {["<<", X, ":16/float, _/bits>>"], [float]}, {["<<_:3, ", X, "/binary-unit:5>>"], [?BITSTRING]}];
        _ -> [{["{", X, ", ", X, "}"], [any]}, {["{", X, ", ", Y, "}"], [any, any]}]
    end),
    {Pattern, [], lists:zip(lists:sublist([X, Y], length(Bound)), Bound)}.

split({atom, Atom}, _, _) -> [{atom_to_list(Atom), [], []}];
split(nil, _, _) -> [{"[]", [], []}];
split({int, Low, High}, _, _) when High - Low < 3 -> [{integer_to_list(N), [], []} || N <- lists:seq(Low, High)];
split({int, Low, High} = Type, _, _) ->
    At = make_type:constant(),
    Side = fun(Part, Operator) ->
               tested(Part, fun(X) -> [["is_integer(", X, ")"], [X, Operator, integer_to_list(At)]] end) end,
    case terms:fits(At, Type, #{}) andalso terms:fits(At - 1, Type, #{}) of
        true -> dice:shuffle([Side({int, Low, At - 1}, " < "), Side({int, At, High}, " >= ")]);
        false -> [by_kind(Type)]
    end;
split({cells, Element, End} = Type, Scope, Depth) ->
    product([Element, {union, [End, Type]}], Scope, Depth, fun([Head, Tail]) -> ["[", Head, " | ", Tail, "]"] end);
split({tuple, Types}, Scope, Depth) -> product(Types, Scope, Depth, fun(Parts) -> ["{", commas(Parts), "}"] end);
split({record, Name, _}, Scope, Depth) ->
    {Labels, Types} = lists:unzip([Field || Field <- make_type:fields(Name), dice:chance(70)]),
    product(Types, Scope, Depth, fun(Parts) -> ["#", atom_to_list(Name), "{", labelled(Labels, " = ", Parts), "}"] end);
split({map, Entries} = Type, Scope, Depth) ->
    {Needs, Keys, Types} = lists:unzip3([{Need, Key, Value} || {Need, {atom, Key}, Value} <- Entries, dice:chance(70)]),
    product(Types, Scope, Depth, fun(Parts) -> ["#{", labelled(Keys, " := ", Parts), "}"] end) ++
        [by_kind(Type) || lists:member(optional, Needs)];
split({bits, Base, Unit}, _, _) when Unit > 0 ->
    [First, Rest] = [fresh("V"), fresh("V")],
    [{io_lib:format("<<_:~b>>", [Base]), [], []},
     {io_lib:format("<<~s:~b, ~s/bits>>", [First, Unit, Rest]), [],
      [{First, {int, 0, 1 bsl Unit - 1}}, {Rest, {bits, Base, Unit}}]}];
split({arrow, Parameters, _} = Type, _, _) ->
    [tested(Type, fun(X) -> [["is_function(", X, ", ", integer_to_list(length(Parameters)), ")"]] end)];
split(any, Scope, Depth) ->
    Some = dice:pick([?INTEGER, atom, float, ?BITSTRING, tuple, {tuple, [any, any]}, {cells, any, any},
                      ?TABLE(any, any),
                      {arrow, [any], any}]),
    split(Some, Scope, Depth) ++ [whole(any)];
split({var, _} = Type, _, _) -> [tested(Type, fun(X) -> [["is_atom(", X, ")"]] end), whole(Type)];
split(?CLOSED, _, _) -> [whole(?CLOSED)];
split(Type, _, _) -> [by_kind(Type)].

labelled(Labels, Between, Parts) ->
    commas([[atom_to_list(Label), Between, Part] || {Label, Part} <- lists:zip(Labels, Parts)]).

product(Types, Scope, Depth, Write) ->
    [{Write(Patterns), Guards, Bound} || {Patterns, Guards, Bound} <- rows(Types, Scope, Depth)].

rows([], _, _) -> [{[], [], []}];
rows([Type | Types], Scope, Depth) ->
    Rest = rows(Types, Scope, Depth),
    Own = case Type of
              {atom, _} -> split(Type, Scope, 0);
              _ -> cover(Type, Scope, case length(Rest) < 3 andalso dice:chance(50) of true -> Depth; false -> 0 end)
          end,
    [{[Pattern | Patterns], Guards ++ More, Bound ++ Others}
     || {Pattern, Guards, Bound} <- Own, {Patterns, More, Others} <- Rest].

%% Unlike a condition elsewhere, it may ask anything of any variable.
guard(Scope) -> condition(guard, Scope, dice:pick([0, 0, 0, 1, 1, 2])).

%% Guards that compare the same two operands, and together may be exhaustive.
comparisons(Scope) ->
    [X, Y] = [operand(guard, Scope), dice:pick([literal(), operand(guard, Scope)])],
    Operators = dice:pick([["<", "==", ">"], ["<", "=:=", ">"], ["=<", ">"], ["=:=", "=/="], ["<", ">"], ["==", "=/="],
                           ["=:=", "/="]]),
    [lists:join(" ", dice:pick([[X, Operator, Y], [X, Operator, Y], [X, Operator, Y], [Y, Operator, X]]))
     || Operator <- dice:shuffle(Operators)].

condition(Where, Scope, 0) ->
    ["(", test(Where, operand(Where, Scope), operand(Where, Scope), operand(body, Scope)), ")"];
condition(Where, Scope, Depth) ->
    Part = fun() -> condition(Where, Scope, rand:uniform(Depth) - 1) end,
    case dice:pick([" andalso ", " andalso ", " orelse ", " orelse ", " and ", " or ", " xor ", " =:= ", "not",
                    "not"]) of
        "not" -> ["(not ", Part(), ")"];
        Operator -> ["(", Part(), Operator, Part(), ")"]
    end.

operand(_, []) -> literal();
operand(Where, Scope) ->
    {Text, _} = dice:pick(readable(lists:sublist(Scope, dice:pick([1, 2, 4, 20])))),
    case Where =:= guard andalso dice:chance(25) of
        true ->
            io_lib:format(dice:pick(["length(~s)", "hd(~s)", "tl(~s)", "element(1, ~s)", "element(2, ~s)",
                                     "tuple_size(~s)",
                                         "size(~s)", "byte_size(~s)", "map_size(~s)", "map_get(a, ~s)", "abs(~s)",
                                     "(~s + 1)",
                                         "(~s rem 2)", "(1 div ~s)", "(~s)#rec.x", "binary_part(~s, 0, 1)", "trunc(~s)",
                                         "<<(~s)>>", "<<(~s)/utf8>>", "<<(~s):2/binary>>", "(~s * 1.0e300)", "(- ~s)",
                                     "bit_size(~s)",
                                         "(~s)#{a := 1}", "{~s}"]), [Text]);
        false -> Text
    end.

%% Z cannot raise: the compiler does not evaluate what is_record/2 is given if it is plainly no tuple.
test(Where, X, Y, Z) ->
    Operator = dice:pick([" < ", " =< ", " > ", " >= ", " == ", " /= ", " =:= ", " =/= "]),
    Kind = dice:pick(["atom", "integer", "float", "number", "list", "tuple", "map", "binary", "bitstring", "boolean",
                      "function"]),
    Raising = [[X, " + ", Y, " > 0"], X, ["is_map_key(a, ", X, ")"], ["is_map_key(", Y, ", ", X, ")"],
               ["is_function(", X, ", ", Y, ")"]],
    dice:pick([[X, Operator, literal()], [X, Operator, literal()], [literal(), Operator, X], [X, Operator, Y],
               [X, Operator, Y],
               ["is_", Kind, "(", X, ")"], ["is_", Kind, "(", X, ")"], ["is_record(", Z, ", rec)"]
               | [dice:pick(Raising) || Where =:= guard]]).
