%% Makes an opaque type opaque at run time, which Erlang does not.
%%
%% A program with such a type runs twice. In the `open` view it runs as it would anywhere. In the `sealed`
%% view each value of the type is swapped for a reference as it leaves its owner, and swapped back as it
%% returns. Code that takes one apart then fails to match, and a forged one is a breach.
-module(seal).
-export([events/2, view/2, call/3, compare/2, test/2, close/1]).
-export_type([view/0]).

-include("model.hrl").

-type view() :: open | sealed.

%% A failure counts in either view. A claim must be refuted in both, since it may be about a broken
%% abstraction, which only one of them can see.
-spec events([form()], [map()]) -> #{term() => [term()]}.
events(Forms, Claims) ->
    Open = machine:run(Forms, Claims, open),
    case lists:keymember(?OWNER, 1, layout:modules(Forms)) of
        true -> merge(Open, machine:run(Forms, Claims, sealed));
        false -> Open
    end.

-spec merge(Events, Events) -> Events when Events :: #{term() => [term()]}.
merge(Open, Sealed) ->
    Counts = fun({refuted, _} = Event, _) -> is_map_key(Event, Sealed);
                ({entered, _} = Event, _) -> is_map_key(Event, Sealed);
                (_, _) -> true
             end,
    IsFailure = fun({breach, _, _}, _) -> true;
                   ({raised, _, _}, _) -> not is_map_key(kind_shown, Sealed);
                   (_, _) -> false
                end,
    maps:merge(maps:filter(IsFailure, Sealed), maps:filter(Counts, Open)).

%% Says what the type is to other modules.
-spec view(view(), declared()) -> declared().
view(open, Declared) -> Declared#{{type, closed, 0} => {[], ?OPEN}};
view(sealed, Declared) -> Declared#{{type, closed, 0} => {[], sealed}}.

%% A call of one of the owner's functions, from outside.
-spec call(atom(), [term()], declared()) -> term().
call(Name, Arguments, #{{type, closed, 0} := {_, ?OPEN}}) -> machine:call(Name, Arguments);
call(Name, Arguments, Declared) ->
    [{arrow, Parameters, Result}] = map_get({spec, Name, length(Arguments)}, Declared),
    Row = closed({tuple, Parameters}),
    Opened = convert(machine:hold(list_to_tuple(Arguments), Row, {arguments, Name}), Row, fun open/1),
    convert(machine:call(Name, tuple_to_list(Opened)), Result, fun close/1).

%% Any term may be put to a type test. One that was handed on as any() may then be used as what the test has
%% shown, so failing on its seal proves nothing.
-spec test(atom(), term()) -> boolean().
test(Name, Term) ->
    Passes = erlang:Name(exposed(Term)),
    _ = Passes andalso is_reference(Term) andalso journal:note(kind_shown),
    Passes.

%% Any terms may be compared, so that looks through the seals.
-spec compare(atom(), [term()]) -> term().
compare(min, [A, B]) -> case compare('=<', [A, B]) of true -> A; false -> B end;
compare(max, [A, B]) -> case compare('>=', [A, B]) of true -> A; false -> B end;
compare(Operator, Operands) -> apply(erlang, Operator, exposed(Operands)).

-spec exposed(term()) -> term().
exposed([Head | Tail]) -> [exposed(Head) | exposed(Tail)];
exposed(Term) when is_tuple(Term) -> list_to_tuple(exposed(tuple_to_list(Term)));
exposed(Term) when is_map(Term) -> maps:from_list(exposed(maps:to_list(Term)));
exposed(Term) when is_reference(Term) -> open(Term);
exposed(Term) -> Term.

%% Equal values get the same reference, so that they still compare equal.
-spec close(term()) -> reference().
close(Value) ->
    Seal = journal:recall({seal, Value}, make_ref()),
    journal:remember({seal, Value}, Seal),
    journal:remember({contents, Seal}, Value),
    Seal.

-spec open(reference()) -> term().
open(Seal) -> journal:recall({contents, Seal}, Seal).

-spec closed(term()) -> term().
closed(?OPEN) -> ?CLOSED;
closed(Type) when is_tuple(Type) -> list_to_tuple(closed(tuple_to_list(Type)));
closed(Types) when is_list(Types) -> lists:map(fun closed/1, Types);
closed(Leaf) -> Leaf.

%% Changes each part of the value that stands where the type has the opaque one.
-spec convert(term(), type(), fun((term()) -> term())) -> term().
convert(Value, Type, Change) when Type =:= ?OPEN; Type =:= ?CLOSED -> Change(Value);
convert(Value, {union, Types}, Change) -> convert(Value, hd([One || One <- Types, machine:fits(Value, One)]), Change);
convert(Value, {tuple, Types}, Change) ->
    list_to_tuple([convert(Part, Type, Change) || {Part, Type} <- lists:zip(tuple_to_list(Value), Types)]);
convert(Values, ?NONEMPTY(Type), Change) -> [convert(Value, Type, Change) || Value <- Values];
convert(Value, _, _) -> Value.
