%% Random code, as text.
%%
%% Expressions are built to order: given a type and a scope, write something of that type. A program may
%% also have slips: an expression of a nearby type, or a clause left out. Calls of seen/1 mark the places
%% that `sharpen` fills in.
-module(make_expression).
-export([start/1, offer/1, take_helpers/0, slips/0, scope/2, spec/2, heads/5, body/2, leading_to/2, expression/2]).
-export_type([scope/0]).

-include("model.hrl").

-import(make_type, [commas/1, text/1, within/2]).
-import(make_clause, [fresh/1]).

%% `smaller` has the recursive calls that are sure to end: {Callee, Variable, [Argument], Others, Result}.
-record(scope, {variables = [], smaller = [], depth}).
-opaque scope() :: #scope{}.

%% Begins a program, and returns the text of its records and named types.
-spec start(0..100) -> iodata().
start(SlipPercent) ->
    put(names, 1),
    put(helpers, []),
    put(slips, SlipPercent),
    offer([]),
    make_type:declare().

%% Operations, in the form of `make_call`'s, that the code is to use often from now on.
-spec offer([operation()]) -> ok.
offer(Operations) ->
    put(offered, Operations),
    ok.

%% The functions that the code so far has needed. Later code does not call them.
-spec take_helpers() -> iodata().
take_helpers() -> [Text || {_, _, _, Text} <- put(helpers, [])].

-spec scope([{string(), type()}], integer()) -> scope().
scope(Variables, Depth) -> #scope{variables = Variables, depth = Depth}.

-spec spec(string(), [{[type()], type()}]) -> iodata().
spec(Name, Signatures) ->
    ["-spec ", Name, lists:join("; ", [["(", commas([text(T) || T <- Types]), ") -> ", text(Result)]
                                       || {Types, Result} <- Signatures]), ".\n"].

-spec slips() -> boolean().
slips() -> dice:chance(get(slips)).

bind(Bound, #scope{variables = Variables} = Scope) ->
    Scope#scope{variables = Bound ++ [Old || {Name, _} = Old <- Variables, not lists:keymember(Name, 1, Bound)]}.

deeper(#scope{depth = Depth} = Scope) -> Scope#scope{depth = Depth - 1}.

%% Clauses

%% A function's clauses, which take its first argument apart and may recur on the parts.
-spec heads(string(), [type(), ...], type(), scope(), boolean()) -> [iodata()].
heads(Name, [First | Others], Result, Scope, MustSplit) ->
    Rest = [{fresh("V"), Type} || Type <- Others],
    Heads = case First =:= ?NATURAL andalso dice:chance(70) of
                true -> N = fresh("V"), [{"0", [], []}, {N, [], [{N, ?POSITIVE}]}];
                false -> make_clause:cover(First, [], dice:pick([1, 1, 2 | [0 || not MustSplit]]))
            end,
    Recur = fun(Bound) ->
                [{Name, X, [Argument], Others, Result} || {X, Type} <- Bound, Argument <- smaller(X, Type, First)] end,
    clauses([{[Name, "(", commas([Pattern | [X || {X, _} <- Rest]]), ")"], Guards,
              bind(Bound ++ Rest, Scope#scope{smaller = Recur(Bound) ++ Scope#scope.smaller})}
             || {Pattern, Guards, Bound} <- Heads],
            fun(Inner) -> body(Result, Inner) end).

smaller(X, ?POSITIVE, ?NATURAL) -> [[X, " - 1"]];
smaller(X, Type, Type) when Type =:= {named, tree, []}; element(1, Type) =:= bits -> [X];
smaller(X, ?LIST(Element), ?LIST(Element)) -> [X];
smaller(_, _, _) -> [].

clauses(Heads, Body) ->
    Kept = [Head || Head <- tl(Heads), not slips()],
    [[Pattern, [[" when " | Guard] || Guard =/= []], " ->\n", Body(Scope)]
     || {Pattern, Guards, Scope} <- [hd(Heads) | Kept], Guard <- guards(Guards, Scope)].

%% Now and then a clause is written twice, the first time with a further guard.
guards(Guards, #scope{variables = Variables}) ->
    Further = fun() -> commas(Guards ++ [make_clause:guard(Variables)]) end,
    [lists:join("; ", dice:several(1, dice:pick([1, 1, 2]), Further)) || dice:chance(20)] ++ [commas(Guards)].

%% The clauses for a value of the type. `Subject` is its variable, if it has one.
matching(Subject, Type, Scope, Body) ->
    Heads = [{Pattern, Guards, bind(Bound ++ [{X, One} || X <- Subject], Scope)}
             || One <- make_type:alternatives(Type),
                {Pattern, Guards, Bound} <- make_clause:cover_alternative(One, Scope#scope.variables,
                                                                          dice:pick([1, 1, 2]))],
    lists:join(";\n", clauses(Heads, Body)).

-spec body(type(), scope()) -> iodata().
body(Want, Scope) ->
    Seen = seen(Scope),
    case Scope#scope.depth > 0 andalso dice:chance(35) of
        true ->
            {Statement, Bound} = statement(deeper(Scope)),
            [Seen, Statement, ",\n",
             body(Want, bind(Bound, Scope#scope{depth = Scope#scope.depth - dice:pick([0, 1, 1])}))];
        false ->
            Result = fresh("V"),
            Last = expression(Want, Scope),
            [Seen, dice:pick([Last, Last, Last, [Result, " = ", Last, ", seen(", Result, "), ", Result]])]
    end.

-spec seen(scope()) -> iodata().
seen(#scope{variables = Variables}) -> [["seen(", X, "), "] || {X, _} <- lists:sublist(Variables, 3), dice:chance(50)].

%% A body of statements and branches, each path of which ends in what `Last` writes.
-spec leading_to(fun((scope()) -> iodata()), scope()) -> iodata().
leading_to(Last, #scope{depth = Depth} = Scope) ->
    Effects = effects(Scope),
    After = fun({Statement, Bound}, Next) -> [Statement, ",\n", leading_to(Last, bind(Bound, Next))] end,
    [seen(Scope),
     dice:weighted([{10, fun() -> Last(Scope) end},
                    {7 * min(length(Effects), 1), fun() -> After(effect(dice:pick(Effects), Scope), Scope) end},
                    {2 * max(Depth, 0), fun() -> After(statement(deeper(Scope)), deeper(Scope)) end},
                    {3 * max(Depth, 0), fun() -> branch(deeper(Scope), fun(In) -> leading_to(Last, In) end) end}])].

%% What is on offer, and a send to each pid in scope.
-spec effects(scope()) -> [operation()].
effects(#scope{variables = Variables}) ->
    get(offered) ++ [{[X, " ! ~s"], [Type], any} || {X, {pid, Type}} <- Variables, _ <- [once, twice]].

-spec effect(operation(), scope()) -> {iodata(), [{string(), type()}]}.
effect({Format, Parameters, Result}, Scope) ->
    X = fresh("V"),
    {[X, " = ", call(Format, Parameters, deeper(Scope))], [{X, Result}]}.

statement(Scope) ->
    X = fresh("V"),
    Type = some_type(Scope),
    Funs = [{Fun, Parameters, Result} || {Fun, {arrow, Parameters, Result}} <- Scope#scope.variables],
    dice:weighted([
        {8 * min(length(get(offered)), 1), fun() -> effect(dice:pick(get(offered)), Scope) end},
        {3, fun() -> {[X, " = ", expression(Type, Scope#scope{depth = Scope#scope.depth + 1})], [{X, Type}]} end},
        {3, fun() ->
                {Format, Parameters, Result} = dice:pick(make_call:all(Type, some_type(Scope))),
                {[X, " = ", call(Format, Parameters, Scope)], [{X, Result}]}
            end},
        {length(Funs), fun() ->
                           {Fun, Parameters, Result} = dice:pick(Funs),
                           {[X, " = ", known_call({Fun, Fun, [], Parameters, Result}, Scope)], [{X, Result}]}
                       end},
        {1, fun() -> {[X, " = ", make_clause:condition(body, Scope#scope.variables, 1)], [{X, ?BOOLEAN}]} end},
        {1, fun() ->
                {Pattern, _, Bound} = lists:last(make_clause:cover(Type, [], 1)),
                {["(", Pattern, ") = ", expression(Type, Scope)], Bound}
            end},
        {2, fun() -> {branch(Scope, fun(Inner) -> [X, " = ", expression(Type, Inner)] end), [{X, Type}]} end}]).

some_type(#scope{variables = Variables}) ->
    dice:pick([make_type:random(1)
               | [Type || {_, Type} <- lists:sublist(Variables, 2), can_be_built(Type)]]).

-spec can_be_built(type()) -> boolean().
can_be_built(Type) -> not (make_type:mentions(var, Type) orelse make_type:mentions(pid, Type)).

%% Expressions

-spec expression(type(), scope()) -> iodata().
expression(Wanted, #scope{variables = Variables, depth = Depth} = Scope) ->
    Want = case slips() of true -> make_type:near(Wanted); false -> Wanted end,
    Known = [Text || {Text, Type} <- make_clause:readable(Variables), within(Type, Want)],
    Funs = [{X, X, [], Parameters, Result} || {X, {arrow, Parameters, Result}} <- Variables],
    Calls = [Call || {_, _, _, _, Result} = Call <- Funs ++ Scope#scope.smaller, Depth >= -1, within(Result, Want)],
    Offered = [Operation || {_, _, Result} = Operation <- get(offered), Depth >= 0, within(Result, Want)],
    Deep = min(max(Depth, 0), 1),
    dice:weighted([
        {min(length(Offered), 1) * 5, fun() -> one_of(Offered, deeper(Scope)) end},
        {min(length(Known), 1) * (9 - 6 * Deep), fun() -> dice:pick(Known) end},
        {min(length(Calls), 1) * 8, fun() -> known_call(dice:pick(Calls), deeper(Scope)) end},
        {2 + Deep, fun() -> construct(alternative(Want, Depth), deeper(Scope)) end},
        {3 * Deep + min(max(Depth + 1, 0), 1), fun() -> operation(Want, deeper(Scope)) end},
        {6 * Deep, fun() -> control(Want, deeper(Scope)) end},
        {length([raise || dice:chance(6)]), fun() -> [dice:pick(["throw", "error", "exit"]), "(a)"] end}]).

alternative(Type, Depth) when Depth < -1 -> hd(make_type:alternatives(Type));
alternative(Type, _) -> dice:pick(make_type:alternatives(Type)).

expressions(Types, Scope) -> [expression(Type, Scope) || Type <- Types].

known_call({Callee, _, Given, Others, _}, Scope) -> [Callee, "(", commas(Given ++ expressions(Others, Scope)), ")"].

call(Format, Parameters, Scope) -> io_lib:format(lists:flatten(Format), expressions(Parameters, Scope)).

operation(Want, Scope) ->
    {A, B} = case alternative(Want, 0) of
                 ?NONEMPTY(Element) -> {Element, some_type(Scope)};
                 ?TABLE(Key, Value) -> {Value, Key};
                 {tuple, [First, Second]} -> {First, Second};
                 _ -> {Want, some_type(Scope)}
             end,
    case [Call || {_, _, Result} = Call <- make_call:all(A, B), within(Result, Want)] of
        [] -> construct(alternative(Want, 0), Scope);
        Calls -> one_of(Calls, Scope)
    end.

-spec one_of([operation(), ...], scope()) -> iodata().
one_of(Operations, Scope) ->
    {Format, Parameters, _} = dice:pick(Operations),
    call(Format, Parameters, Scope).

construct(any, Scope) -> expression(make_type:first_order(max(min(Scope#scope.depth + 2, 1), 0)), Scope);
construct(tuple, Scope) -> construct({tuple, dice:several(0, 2, fun() -> any end)}, Scope);
construct(?CLOSED, Scope) -> one_of([hd(get(offered))], Scope); % its constructor is offered first
construct({Tag, _} = Type, #scope{variables = Variables}) when Tag =:= var; Tag =:= pid ->
    hd([X || {X, Own} <- Variables, Own =:= Type] ++ ["exit(lost)"]);
construct({atom, Truth}, #scope{depth = Depth, variables = Variables}) when is_boolean(Truth), Depth >= 0 ->
    make_clause:condition(body, Variables, min(Depth, 1));
construct({int, Low, High}, #scope{depth = Depth} = Scope) when Depth >= 0, High > Low + 1 ->
    call(dice:pick([io_lib:format("max(~b, min(~w, ~~s))", [Low, min(High, Low + 300)]),
                    io_lib:format("(abs(~~s) rem ~b + ~b)", [min(High, Low + 300) - Low + 1, Low])]), [?INTEGER],
         Scope);
construct({tuple, Types}, Scope) -> ["{", commas(expressions(Types, Scope)), "}"];
construct({cells, Element, End} = Type, Scope) ->
    dice:weighted([{2, fun() ->
                           ["[", commas(expressions(dice:several(1, 2, fun() -> Element end), Scope)), " | ",
                            expression(End, Scope), "]"] end},
                   {3, fun() ->
                           ["[", expression(Element, Scope), " | ", expression({union, [End, Type]}, Scope),
                            "]"] end}]);
construct({record, Name, _} = Type, Scope) ->
    {Base, Fields} = case dice:chance(40) andalso Scope#scope.depth >= -1 of
                         true -> {["(", expression(Type, Scope), ")"], [dice:pick(make_type:fields(Name))]};
                         false -> {"", [Field || Field <- make_type:fields(Name), not slips()]}
                     end,
    [Base, "#", atom_to_list(Name), "{",
     commas([[atom_to_list(Label), " = ", expression(Own, Scope)] || {Label, Own} <- Fields]), "}"];
construct({map, Entries} = Type, Scope) ->
    Entry = fun({_, Key, Value}, Arrow) -> [expression(Key, Scope), Arrow, expression(Value, Scope)] end,
    case Entries =/= [] andalso Scope#scope.depth >= -1 andalso dice:chance(40) andalso dice:pick(Entries) of
        false ->
            ["#{", commas([Entry(One, " => ") || One <- Entries, element(1, One) =:= required orelse dice:chance(50)]),
             "}"];
        {required, _, _} = One -> ["(", expression(Type, Scope), ")#{", Entry(One, dice:pick([" := ", " => "])), "}"];
        One -> ["(", expression(Type, Scope), ")#{", Entry(One, " => "), "}"]
    end;
construct({arrow, [], Result}, Scope) -> ["fun() -> ", body(Result, Scope), " end"];
construct({arrow, Parameters, Result}, Scope) ->
    dice:weighted([{1, fun() ->
                           ["fun ", helper(Parameters, Result, Scope), "/", integer_to_list(length(Parameters))] end},
                   {4, fun() ->
                           ["fun ", lists:join(";\n", heads(fresh("Self"), Parameters, Result, Scope, false)),
                            " end"] end},
                   {4, fun() ->
                           Bound = [{fresh("V"), Type} || Type <- Parameters],
                           ["fun(", commas([X || {X, _} <- Bound]), ") -> ", body(Result, bind(Bound, Scope)), " end"]
                       end}]);
construct(Type, _) -> io_lib:format("(~w)", [terms:sample(Type, #{})]).

control(Want, Scope) ->
    Body = fun(Inner) -> body(Want, Inner) end,
    Lists = [Element || ?NONEMPTY(Element) <- make_type:alternatives(Want), within(nil, Want)],
    dice:weighted([{8, fun() -> branch(Scope, Body) end},
                   {5, fun() -> helper_call(Want, Scope) end},
                   {1, fun() -> extracted(Want, Scope) end},
                   {2, fun() -> protected(Want, Scope) end},
                   {1, fun() -> conditional(Want, Scope) end},
                   {8 * length(Lists), fun() -> comprehension("[", "]", dice:pick(Lists), Scope) end},
                   {4 * length([Want || within(?BINARY, Want)]),
                    fun() -> comprehension("<< ", " >>", ?BINARY, Scope) end}]).

branch(#scope{variables = []} = Scope, Body) -> by_value(Scope, Body);
branch(#scope{variables = Variables} = Scope, Body) ->
    {X, Type} = dice:pick(lists:sublist(Variables, 4)),
    {Y, Other} = dice:pick(Variables),
    dice:weighted([
        {4, fun() -> ["case ", X, " of\n", matching([X], Type, Scope, Body), "\nend"] end},
        {1, fun() -> ["case {", X, ", ", Y, "} of\n", matching([], {tuple, [Type, Other]}, Scope, Body), "\nend"] end},
        {2, fun() -> by_value(Scope, Body) end},
        {1, fun() -> ["case ", X, " of\n", Y, " ->\n", Body(Scope), ";\n_ ->\n", Body(Scope), "\nend"] end},
        {3, fun() -> by_kind(X, Type, Scope, Body) end},
        {2, fun() ->
                ["if ", make_clause:guard(Variables), " ->\n", Body(Scope), ";\ntrue ->\n", Body(Scope), "\nend"] end},
        {2, fun() ->
                either(make_clause:condition(body, Variables, dice:pick([0, 1, 2])), Body(Scope), Body(Scope)) end},
        {1, fun() ->
                ["if ", lists:join(";\n", [[Test, " ->\n", Body(Scope)] || Test <- make_clause:comparisons(Variables)]),
                 "\nend"]
            end}]).

by_value(Scope, Body) ->
    Type = some_type(Scope),
    ["case ", expression(Type, Scope), " of\n", matching([], Type, Scope, Body), "\nend"].

either(Test, Yes, No) -> ["case ", Test, " of\ntrue ->\n", Yes, ";\nfalse ->\n", No, "\nend"].

%% Each branch relies on what a type test has shown, however indirectly it was made.
by_kind(X, Type, Scope, Body) ->
    All = make_type:alternatives(Type),
    Name = case make_type:type_test(dice:pick(All)) of none -> "is_atom"; Found -> Found end,
    {Passing, Failing} = lists:partition(fun(One) -> make_type:type_test(One) =:= Name end, All),
    [Yes, No] = [Body(bind([{X, case Part of [One] -> One; _ -> {union, Part} end} || Part =/= []], Scope))
                 || Part <- [Passing, Failing]],
    Test = [Name, "(", X, ")"],
    Kept = fresh("V"),
    dice:weighted([{1, fun() -> either(Test, Yes, No) end},
                   {1, fun() -> ["if not ", Test, " ->\n", No, ";\ntrue ->\n", Yes, "\nend"] end},
                   {1, fun() ->
                           ["begin ", Kept, " = ", Test, ",\n", either(dice:pick([Kept, Test]), Yes, No), " end"] end},
                   {1, fun() -> either([define([X], Test), "(", X, ")"], Yes, No) end}]).

protected(Want, Scope) ->
    Type = some_type(Scope),
    Raise = [dice:pick(["throw", "throw", "error", "exit"]), "(", expression(Type, Scope), ")"],
    Risky = fun(Result) ->
                either(make_clause:condition(body, Scope#scope.variables, 0), Raise, body(Result, Scope)) end,
    Reason = fresh("V"),
    Handler = ["\ncatch ", dice:pick(["", "throw:", "error:", "_:", "_:"]), Reason,
               [[" when ", make_clause:guard([{Reason, any}])] || dice:chance(15)], " ->\n",
               body(Want, bind([{Reason, any}], Scope))],
    dice:weighted([{3, fun() ->
                           ["try ", Risky(Want), Handler, [["\nafter ", body(any, Scope)] || dice:chance(20)],
                            "\nend"] end},
                   {2, fun() ->
                           ["try ", Risky(Type), " of\n",
                            matching([], Type, Scope, fun(Inner) -> body(Want, Inner) end), Handler, "\nend"] end},
                   {1, fun() ->
                           ["case (catch ", Risky(Type), ") of\n",
                            matching([], any, Scope, fun(Inner) -> body(Want, Inner) end), "\nend"] end}]).

conditional(Want, Scope) ->
    X = fresh("V"),
    Type = some_type(Scope),
    ["maybe {ok, ", X, "} ?= ", expression({named, option, [Type]}, Scope), ",\n", body(Want, bind([{X, Type}], Scope)),
     [["\nelse error -> ", body(Want, Scope)] || not slips()], "\nend"].

comprehension(Open, Close, Element, Scope) ->
    {Qualifiers, Inner} = lists:mapfoldl(fun(_, Outer) -> generator(Outer) end, Scope,
                                         dice:pick([[1], [1], [1], [1, 2]])),
    [Open, "(", expression(Element, Inner), ") || ", commas(Qualifiers), Close].

generator(Scope) ->
    Type = dice:pick([some_type(Scope) | [Element || {_, ?LIST(Element)} <- Scope#scope.variables]]),
    X = fresh("V"),
    {Text, Guards, Bound} =
        case {dice:chance(15), dice:pick(make_clause:cover(Type, [], dice:pick([0, 0, 1])))} of
            {true, _} -> {["<<", X, ":4>> <= (", expression(?BITSTRING, Scope), ")"], [], [{X, {int, 0, 15}}]};
            {false, {Pattern, Tests, Names}} -> {[Pattern, " <- ", expression(?LIST(Type), Scope)], Tests, Names}
        end,
    Inner = bind(Bound, Scope),
    {commas([Text | Guards] ++ [make_clause:guard(Inner#scope.variables) || dice:chance(30)]), Inner}.

%% Helpers

helper_call(Want, Scope) ->
    {Callee, Parameters} =
        case [{Name, Types}
              || {Name, Types, Result, _} <- get(helpers), Types =/= none, within(Result, Want), dice:chance(60)] of
            [] ->
                Recursive = [?LIST(some_type(Scope)), {named, tree, []}, ?NATURAL],
                Types = [dice:pick([some_type(Scope), some_type(Scope) | Recursive])
                         | dice:pick([[], [Want], [some_type(Scope)]])],
                {helper(Types, Want, Scope), Types};
            Known ->
                dice:pick(Known)
        end,
    [Callee, "(", commas(expressions(Parameters, Scope)), ")"].

%% A spec is enforced when the program runs, which can be done only if it mentions no fun or pid.
helper(Parameters, Result, #scope{depth = Depth}) ->
    Name = fresh("h"),
    HasSpec = dice:chance(20) andalso
        not lists:any(fun(Tag) -> make_type:mentions(Tag, [Result | Parameters]) end, [arrow, var, pid]),
    Clauses = heads(Name, Parameters, Result, #scope{depth = Depth}, false),
    Text = [[spec(Name, [{Parameters, Result}]) || HasSpec], lists:join(";\n", Clauses), ".\n"],
    put(helpers, [{Name, Parameters, Result, Text} | get(helpers)]),
    Name.

%% An expression moved to a function of its own, which is how recursion becomes mutual.
extracted(Want, #scope{variables = All, smaller = Smaller} = Scope) ->
    Variables = lists:sublist(All, 3),
    Names = [X || {X, _} <- Variables],
    Reachable = [Call || {[Initial | _], X, _, _, _} = Call <- Smaller, Initial >= $a, lists:member(X, Names)],
    [define(Names, body(Want, Scope#scope{variables = Variables, smaller = Reachable})), "(", commas(Names), ")"].

define(Parameters, Body) ->
    Name = fresh("h"),
    put(helpers, [{Name, none, none, [Name, "(", commas(Parameters), ") ->\n", Body, ".\n"]} | get(helpers)]),
    Name.
