%% Two modules: the owner of an -opaque type or -abstype, and a client whose f uses it.
%%
%% The client is offered the owner's functions. Some clients are also offered a way to use the type as
%% what it stands for, or the reverse, and so take it apart or forge it.
-module(make_owner).
-export([program/0]).

-include("model.hrl").

-import(make_type, [commas/1, text/1]).

-type signature() :: {Name :: string(), Parameters :: [type()], Result :: type()}.

-spec program() -> iodata().
program() ->
    Shared = make_expression:start(dice:pick([0, 0, 0, 3])),
    Inside = dice:pick([{tuple, [{atom, t}, make_type:first_order(1)]}, make_type:first_order(1), {record, rec, []}]),
    put(declared, (get(declared))#{{type, t, 0} => {[], Inside}}),
    [Plain, Other] = [make_type:first_order(dice:pick([0, 0, 1])) || _ <- [1, 2]],
    Owner = owner(Inside, interface(?OPEN, Plain, Other)),
    make_expression:offer(lists:map(fun operation/1, interface(?CLOSED, Plain, Other)) ++ misuses(Inside)),
    [Shared, Owner, client(Inside)].

-spec interface(type(), type(), type()) -> [signature(), ...].
interface(T, Plain, Other) ->
    [{"new", [Plain], T}, {"read", [T], Other}, {"update", [T, Other], T},
     {"parse", [Plain], {union, [{atom, error}, {tuple, [{atom, ok}, T]}]}},
     {"merge", [?LIST(T)], {tuple, [Plain, T]}}].

-spec operation(signature()) -> operation().
operation({Name, Parameters, Result}) ->
    {[atom_to_list(?OWNER), ":", Name, "(", commas(["~s" || _ <- Parameters]), ")"], Parameters, Result}.

-spec misuses(type()) -> [operation()].
misuses(Inside) -> dice:pick([[], [], [{"(~s)", [?CLOSED], Inside}], [{"(~s)", [Inside], ?CLOSED}]]).

%% `sharpen` adds its functions to the last module, so this one has no calls of seen/1.
-spec owner(type(), [signature()]) -> iodata().
owner(Inside, Interface) ->
    Functions = [function(Signature, 0) || Signature <- Interface],
    [heading(?OWNER, Interface), "-export_type([t/0]).\n", "-opaque t() :: ", text(Inside), ".\n",
     string:replace([Functions, make_expression:take_helpers()], "seen(", "(", all)].

-spec client(type()) -> iodata().
client(Inside) ->
    Holding = fun() -> dice:pick([?CLOSED, ?CLOSED, ?LIST(?CLOSED), {tuple, [make_type:first_order(0), ?CLOSED]}]) end,
    Parameters = dice:shuffle([Holding() | dice:several(0, 1, fun() -> dice:pick([Inside, make_type:random(1)]) end)]),
    Signature = {"f", Parameters, dice:pick([Holding(), Holding(), Inside, make_type:first_order(1)])},
    Function = function(Signature, dice:pick([1, 2, 2])),
    [heading(?MODULE_NAME, [Signature]), Function, make_expression:take_helpers()].

-spec heading(module(), [signature()]) -> iodata().
heading(Module, Exports) ->
    ["-module(", atom_to_list(Module), ").\n", ["-side_car(true).\n" || dice:chance(50)],
     "-export([", commas([[Name, "/", integer_to_list(length(Types))] || {Name, Types, _} <- Exports]), "]).\n"].

-spec function(signature(), non_neg_integer()) -> iodata().
function({Name, Parameters, Result}, Depth) ->
    Clauses = make_expression:heads(Name, Parameters, Result, make_expression:scope([], Depth), false),
    [make_expression:spec(Name, [{Parameters, Result}]), lists:join(";\n", Clauses), ".\n"].
