%% What the generators of loops, servers and state machines share: types of messages, clauses that take
%% them, a client, and the module around it all.
-module(make_process).
-export([start/0, messages/1, calls/0, state/0, clauses/3, sends/2, client/2, starter/2, declaration/2,
         calls_declaration/1, function/1, module/3, write/3]).

-include("model.hrl").

-import(make_clause, [fresh/1]).
-import(make_expression, [scope/2]).
-import(make_type, [commas/1, text/1]).

-type bound() :: [{string(), type()}].

%% Most programs have slips or gaps, which are clauses left out, but not both. One fault hides another from
%% property 1. Returns the text of the records and named types.
-spec start() -> iodata().
start() ->
    {Slips, Gaps} = dice:pick([{0, 0}, {0, 0}, {0, 12}, {0, 20}, {3, 0}, {6, 0}, {6, 10}]),
    put(gaps, Gaps),
    make_expression:start(Slips).

%% A union with an alternative for some of the tags.
-spec messages([atom()]) -> type().
messages(Tags) -> {union, [message(Tag) || Tag <- lists:sublist(dice:shuffle(Tags), dice:between(1, 3))]}.

-spec message(atom()) -> type().
message(Tag) ->
    dice:weighted([{2, fun() -> {atom, Tag} end},
                   {6, fun() -> {tuple, [{atom, Tag} | dice:several(1, dice:pick([1, 1, 2]), fun payload/0)]} end},
                   {1, fun() -> {tuple, [{atom, Tag}, {pid, {union, [{atom, ok}, payload()]}}, payload()]} end}]).

-spec payload() -> type().
payload() ->
    Switch = {union, [{atom, on}, {atom, off}]},
    dice:pick([Switch, Switch, {union, [{atom, none}, {tuple, [{atom, some}, Switch]}]}, {int, 0, 2},
               make_type:first_order(0), make_type:first_order(0), make_type:first_order(1)]).

%% Requests with their replies. Now and then two arrows have the same tag.
-spec calls() -> [{type(), type()}].
calls() ->
    {union, Requests} = messages([get, set, take, swap | [set || dice:chance(30)]]),
    [{Request, dice:pick([{atom, ok}, payload(), payload()])} || Request <- Requests].

-spec state() -> type().
state() -> make_type:first_order(dice:pick([0, 1, 1])).

%% Clauses that take the type apart, but for the gaps. `Head` is given a pattern, and `Body` what it binds.
%% A guard asks only about the message, so a message that is not taken at once never will be.
-spec clauses(type(), fun((iodata()) -> iodata()), fun((bound()) -> iodata())) -> [iodata()].
clauses(Type, Head, Body) ->
    [[Head(Pattern), [[" when " | commas(Guards)] || Guards =/= []], " ->\n", Body(Bound)]
     || Whole <- make_clause:cover(Type, [], dice:pick([1, 2, 2, 3])), {Pattern, Guards, Bound} <- with_gap(Whole)].

-spec with_gap(Head) -> [Head] when Head :: {iodata(), [iodata()], bound()}.
with_gap({Pattern, Guards, Bound} = Head) ->
    case dice:chance(get(gaps)) of
        true -> [{Pattern, Guards ++ [make_clause:guard(Bound)], Bound} || Bound =/= [], dice:chance(30)];
        false -> [Head]
    end.

%% An operation for each alternative that code can build from nothing.
-spec sends(iodata(), type()) -> [operation()].
sends(Format, Messages) ->
    [{Format, [One], any} || One <- make_type:alternatives(Messages), not make_type:mentions(pid, One)].

%% Code that uses the operations, and then gives `ok`.
-spec client([operation()], bound()) -> iodata().
client(Operations, Bound) ->
    make_expression:offer(Operations),
    Code = make_expression:leading_to(fun(_) -> "ok" end, scope(Bound, dice:pick([0, 0, 1]))),
    make_expression:offer([]),
    Code.

%% An f that starts the server, with a name or without, and is its client.
-spec starter(string(), #{calls := [{type(), type()}], casts := [type()], messages := [type()]}) -> iodata().
starter(Behaviour, #{calls := Calls, casts := Casts, messages := Messages}) ->
    [Input, Pid, Module] = [fresh("V"), fresh("P"), atom_to_list(?MODULE_NAME)],
    {Name, To} = dice:pick([{"", Pid}, {["{local, ", Module, "}, "], dice:pick([Pid, Module])}]),
    Operations = [{Format, Parameters, Reply} || {Request, Reply} <- Calls,
                  {Format, Parameters, _} <- sends([Behaviour, ":call(", To, ", ~s)"], Request)] ++
        sends([Behaviour, ":cast(", To, ", ~s)"], {union, Casts}) ++ sends([To, " ! ~s"], {union, Messages}),
    Type = make_type:first_order(0),
    [make_expression:spec("f", [{[Type], {atom, ok}}]),
     "f(", Input, ") ->\ncase ", Behaviour, ":start(", Name, Module, ", [], []) of\n{ok, ", Pid, "} ->\n",
     client(Operations, [{Input, Type}]), ";\n_ -> ok\nend.\n"].

-spec declaration(string(), type()) -> iodata().
declaration(Aspect, Type) -> ["-type '+", Aspect, "'() :: ", text(Type), ".\n"].

-spec calls_declaration([{type(), type()}]) -> iodata().
calls_declaration([]) -> [];
calls_declaration(Calls) -> declaration("call", {union, [{arrow, [Request], Reply} || {Request, Reply} <- Calls]}).

-spec function([iodata()]) -> iodata().
function([]) -> [];
function(Clauses) -> [lists:join(";\n", Clauses), ".\n"].

%% The format, with an expression of each type.
-spec write(iodata(), [type()], make_expression:scope()) -> iodata().
write(Format, Types, Scope) ->
    io_lib:format(lists:flatten(Format), [make_expression:expression(Type, Scope) || Type <- Types]).

%% `Exported` has each function's name and arity, and its text, which is empty if it has no clause left.
-spec module(iodata(), [{string(), iodata()}], iodata()) -> iodata().
module(Attributes, Exported, Local) ->
    ["-processes(true).\n-side_car(true).\n",
     "-export([", commas([Name || {Name, Text} <- Exported, iolist_size(Text) > 0]), "]).\n",
     Attributes, [Text || {_, Text} <- Exported], Local, make_expression:take_helpers()].
