%% A module whose f uses the process dictionary under a +dict, or a table under a +ets.
-module(make_store).
-export([program/0]).

-include("model.hrl").

-import(make_type, [first_order/1]).

-spec program() -> iodata().
program() ->
    Shared = make_expression:start(dice:pick([0, 0, 3, 6])),
    {Declaration, Operations} = dice:weighted([{1, fun dictionary/0}, {1, fun table/0}]),
    make_expression:offer(Operations ++ [Misuse || dice:chance(35), Misuse <- misuses(Operations)]),
    {_, Parameters, Result} = dice:pick(Operations),
    Types = [dice:pick([first_order(1) | Parameters])],
    Input = make_clause:fresh("V"),
    Body = make_expression:leading_to(fun(Scope) -> make_expression:body(Result, Scope) end,
                                      make_expression:scope([{Input, hd(Types)}], dice:pick([1, 1, 2]))),
    F = [make_expression:spec("f", [{Types, Result}]), "f(", Input, ") ->\n", Body, ".\n"],
    make_process:module([Shared, Declaration], [{"f/1", F}, {"create/0", creator(Declaration)}], []).

%% It shows softcheck where the key is. It is never run: `store` makes the table.
-spec creator(iodata()) -> iodata().
creator(Declaration) ->
    ["create() -> ets:new(rows, [named_table, public, ordered_set]).\n"
     || string:find(Declaration, "+ets") =/= nomatch, dice:chance(80)].

%% Those that write, each with a last argument of a nearby type.
-spec misuses([operation()]) -> [operation()].
misuses(Operations) ->
    [{Format, lists:droplast(Parameters) ++ [make_type:near(lists:last(Parameters))], Result}
     || {Format, Parameters, Result} <- Operations, re:run(Format, "^(put|ets:insert|ets:update_el)") =/= nomatch].

-spec dictionary() -> {iodata(), [operation()]}.
dictionary() ->
    Keys = [{atom, a} | [Key || Key <- [{atom, b}, {tuple, [{atom, c}, ?BOOLEAN]}], dice:chance(50)]],
    Entries = [{dice:pick([optional | [required || element(1, Key) =:= atom]]), Key, first_order(dice:pick([0, 0, 1]))}
               || Key <- Keys],
    Whole = [{"get()", [], ?LIST({union, [{tuple, [Key, Value]} || {_, Key, Value} <- Entries]})},
             {"get_keys()", [], ?LIST({union, Keys})}],
    {make_process:declaration(dice:pick(["dict", "dict(f/1)"]), {map, Entries}),
     lists:flatmap(fun entry_operations/1, Entries) ++ Whole ++ [{"erase()", [], any} || dice:chance(10)]}.

%% A few forget that a key may be unset, or erase one that must not be.
-spec entry_operations({required | optional, type(), type()}) -> [operation()].
entry_operations({required, Key, Value}) ->
    [{"get(~s)", [Key], Value}, {"put(~s, ~s)", [Key, Value], Value}
     | [{"erase(~s)", [Key], Value} || dice:chance(20)]];
entry_operations({optional, Key, Value}) ->
    Old = {union, [{atom, undefined}, Value]},
    Between = dice:pick(["ok", "ok", "erase(~s)", "(fun() -> erase(~s) end)()", "[erase(K) || K <- [~s]]"]),
    [{"get(~s)", [Key], Old}, {"put(~s, ~s)", [Key, Value], Old}, {"erase(~s)", [Key], Old},
     {["begin put(~s, ~s), ", Between, ", ~s, get(~s) end"],
      [Key, Value] ++ [Key || Between =/= "ok"] ++ [any, Key], Value}
     | [{"get(~s)", [Key], Value} || dice:chance(15)]].

-spec table() -> {iodata(), [operation()]}.
table() ->
    Key = dice:pick([{int, 0, 2}, ?BOOLEAN, atom, ?INTEGER]),
    Value = dice:pick([first_order(1), first_order(0), {int, 0, 5}, ?INTEGER]),
    Row = {union, [{tuple, [Key, Value]} | [{tuple, [{atom, c}, first_order(0), first_order(0)]} || dice:chance(25)]]},
    Common = [{"ets:insert(rows, ~s)", [Row], {atom, true}}, {"ets:insert(rows, ~s)", [?LIST(Row)], {atom, true}},
              {"ets:insert_new(rows, ~s)", [Row], ?BOOLEAN}, {"ets:lookup(rows, ~s)", [Key], ?LIST(Row)}],
    Rare = [{"ets:take(rows, ~s)", [Key], ?LIST(Row)}, {"ets:tab2list(rows)", [], ?LIST(Row)},
            {"ets:lookup_element(rows, ~s, 2)", [Key], Value}, {"ets:delete(rows, ~s)", [Key], {atom, true}},
            {"ets:match_object(rows, '_')", [], ?LIST(Row)},
            {"ets:foldl(fun(Row, Rows) -> [Row | Rows] end, [], rows)", [], ?LIST(Row)},
            {"ets:update_element(rows, ~s, {2, ~s})", [Key, Value], ?BOOLEAN}
            | [{"ets:update_counter(rows, ~s, 1)", [Key], ?INTEGER} || make_type:within(Value, ?INTEGER)]],
    {make_process:declaration("ets(rows)", Row), Common ++ [Operation || Operation <- Rare, dice:chance(30)]}.
