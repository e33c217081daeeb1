%% A random module of pure code, as text. Its one exported function is f.
-module(make_program).
-export([general/0, side_car/0, operation/0, guards/0]).

-include("model.hrl").

-import(make_type, [commas/1, text/1]).
-import(make_clause, [fresh/1]).

-spec general() -> iodata().
general() -> whole(fun(Parameters) -> Parameters end).

%% `Declare` may change the parameters for the spec, while the code is written to them as they were.
-spec whole(fun(([type()]) -> [type()])) -> iodata().
whole(Declare) ->
    module(dice:pick([0, 0, 3, 6]), fun() ->
        Generic = [{var, 'T'} || dice:chance(8)],
        Parameters = dice:several(1, 2, fun() -> make_type:random(2) end) ++ Generic,
        Result = dice:pick([make_type:random(2), make_type:random(1), dice:pick(Parameters)] ++
                           [?LIST(T) || T <- Generic]),
        Signatures = [{Parameters, Result} | [{[make_type:random(1) | tl(Parameters)], make_type:random(1)}
                                              || Generic =:= [], dice:chance(10)]],
        Scope = make_expression:scope([], dice:pick([1, 2, 2, 3, 3])),
        {[{Declare(Types), Type} || {Types, Type} <- Signatures],
         [Clause || {Types, Type} <- Signatures,
                    Clause <- make_expression:heads("f", Types, Type, Scope, length(Signatures) > 1)]}
    end).

%% The same, but `layout` moves its types and specs to a .spec file. There any() means every value, so
%% some programs promise to take more than their code does.
-spec side_car() -> iodata().
side_car() -> ["-side_car(true).\n", whole(fun(Parameters) -> lists:map(fun perhaps_any/1, Parameters) end)].

-spec perhaps_any(type()) -> type().
perhaps_any({tuple, Types}) -> {tuple, lists:map(fun perhaps_any/1, Types)};
perhaps_any(Type) -> case dice:chance(8) andalso not make_type:mentions(var, Type) of true -> any; false -> Type end.

%% One operation, on arguments of random types near to those that it takes.
-spec operation() -> iodata().
operation() ->
    module(0, fun() ->
        {Format, Wanted, Result} = dice:pick(make_call:all(make_type:first_order(1), make_type:first_order(1))),
        Parameters = [perhaps_near(dice:pick([Type, make_type:part_of(Type), make_type:part_of(Type)]))
                      || Type <- Wanted],
        Names = [fresh("V") || _ <- Parameters],
        {[{Parameters, perhaps_near(Result)}],
         [["f(", commas(Names), ") ->\n R = ", io_lib:format(lists:flatten(Format), Names), ",\n seen(R), R"]]}
    end).

perhaps_near(Type) -> case dice:chance(20) of true -> make_type:near(Type); false -> Type end.

%% Clauses that show what each pattern and guard lets through, and what it leaves to the next.
-spec guards() -> iodata().
guards() ->
    module(0, fun() ->
        Parameters = dice:several(2, 2, fun() -> make_type:random(dice:pick([0, 1, 2])) end),
        Scope = lists:zip(["X", "Y"], Parameters),
        Clause = fun() ->
            {Pattern, Guards, Bound} = dice:pick([{"_", [], []} | make_clause:cover(hd(Parameters), tl(Scope), 2)]),
            Guard = commas(Guards ++ [make_clause:guard(Bound ++ Scope)
                                      || Guards =:= [] andalso Pattern =:= "_" orelse dice:chance(50)]),
            ["f(X = ", Pattern, ", Y)", [[" when " | Guard] || Guard =/= []], " ->\n",
             [["seen(", X, "), "] || {X, _} <- Bound], "seen({X, Y}), X"]
        end,
        Compared = fun(Test) -> ["f(X, Y) when ", Test, " -> seen({X, Y}), ", dice:pick(["X", "seen(X - Y)"])] end,
        {[{Parameters, any}], case dice:chance(25) of
                                  true -> lists:map(Compared, make_clause:comparisons(Scope));
                                  false ->
                                      dice:several(1, 4, Clause) ++ ["f(X, Y) -> seen({X, Y}), X" || dice:chance(70)]
                              end}
    end).

module(SlipPercent, Make) ->
    Declarations = make_expression:start(SlipPercent),
    {[{Parameters, _} | _] = Signatures, Clauses} = Make(),
    Contract = case dice:chance(25) of
                   true -> ["-type inputs() :: ", text({union, [{tuple, Types} || {Types, _} <- Signatures]}), ".\n"];
                   false -> make_expression:spec("f", Signatures)
               end,
    ["-export([f/", integer_to_list(length(Parameters)), "]).\n", ["-large(true).\n" || dice:chance(25)],
     Declarations, Contract, lists:join(";\n", Clauses), ".\n", make_expression:take_helpers()].
