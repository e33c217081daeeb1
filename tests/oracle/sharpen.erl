%% Uses one run of a program to make a harder one.
%%
%% Each seen(X) becomes a call of a function with a clause for each value that X had there. softcheck calls
%% one of those dead if it has lost that value, so every variable tests property 2, not only those that
%% lead to a finding. And f's result type may become that of just the results seen, or of all but one.
-module(sharpen).
-export([program/1]).

-import(make_type, [commas/1]).

-define(MOST_VALUES, 8).

program(Text) ->
    Forms = declared:parse(Text),
    Choices = rand:export_seed(),
    Events = lists:sort(maps:keys(machine:run(Forms, [], sealed))),
    rand:seed(Choices),
    Sites = [{At, [Value || {seen, Where, Value} <- Events, Where =:= At]}
             || {call, At, _, _} <- lists:keysort(2, syntax:find(fun is_site/1, Forms))],
    [First | Rest] = binary:split(iolist_to_binary(Text), <<"seen(">>, [global]),
    Numbered = lists:enumerate(lists:zip(Sites, Rest)),
    Probed = [First, [[name(Number), After] || {Number, {_, After}} <- Numbered],
              [probe(Number, Values) || {Number, {{_, Values}, _}} <- Numbered]],
    Results = [Result || {returned, f, _, Result} <- Events] ++ [Result || {breach, {result, f}, Result} <- Events],
    iolist_to_binary(tightened(Probed, dice:shuffle(lists:uniq(Results)))).

is_site({call, _, {atom, _, seen}, _}) -> true;
is_site(_) -> false.

name(Number) -> ["seen", integer_to_list(Number), "("].

probe(Number, Values) ->
    Patterns = lists:uniq([lists:flatten(pattern(Value))
                           || Value <- lists:sublist(dice:shuffle(Values), ?MOST_VALUES)] ++ ["_"]),
    [lists:join(";\n", [[name(Number), Pattern, ") -> ok"] || Pattern <- Patterns]), ".\n"].

pattern([Head | Tail]) -> ["[", pattern(Head), " | ", pattern(Tail), "]"];
pattern(Term) when is_tuple(Term) -> ["{", commas(lists:map(fun pattern/1, tuple_to_list(Term))), "}"];
pattern(Term) when is_map(Term) ->
    ["#{", commas([[pattern(Key), " := ", pattern(Value)]
                   || {Key, Value} <- maps:to_list(Term), is_atom(Key) orelse is_number(Key)]), "}"];
pattern(Term) when is_function(Term); is_pid(Term) -> "_";
pattern(Term) -> io_lib:format("~w", [Term]).

tightened(Text, [_ | Others] = Results) when length(Results) < 20 ->
    Kept = dice:pick([Results, Others]),
    Spec = "^(-spec f(?!.*(?:fun|;|T)).*) -> .*$", % with no fun, overload or variable in it
    case Kept =/= [] andalso dice:chance(30) of
        true ->
            re:replace(Text, Spec, ["\\1 -> ", make_type:text({union, lists:uniq(lists:map(fun type_of/1, Kept))}),
                                    "."], [multiline]);
        false -> Text
    end;
tightened(Text, _) -> Text.

type_of(Term) when is_atom(Term) -> {atom, Term};
type_of(Term) when is_integer(Term) ->
    dice:pick([{int, Term, Term}, {int, Term - 3, Term + 3} | [{int, 0, unbounded} || Term >= 0]]);
type_of(Term) when is_float(Term) -> float;
type_of(Term) when is_bitstring(Term) -> {bits, bit_size(Term), dice:pick([0, 8])};
type_of(Term) when is_tuple(Term) -> {tuple, lists:map(fun type_of/1, tuple_to_list(Term))};
type_of([]) -> nil;
type_of(Term) when length(Term) > 0 -> {cells, {union, lists:uniq(lists:map(fun type_of/1, Term))}, nil};
type_of(Term) when is_map(Term) ->
    {map, [{dice:pick([required, optional]), type_of(Key), type_of(Value)} || {Key, Value} <- maps:to_list(Term)]};
type_of(_) -> any.
