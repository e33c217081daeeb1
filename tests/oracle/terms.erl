%% The terms of a type: whether one belongs to it, and random ones that do.
-module(terms).
-export([fits/3, sample/2]).

-include("model.hrl").

%% A fun is judged by its arity.
fits(_, any, _) -> true;
fits(_, {var, _}, _) -> true;
fits(Term, {union, Types}, Declared) -> lists:any(fun(Type) -> fits(Term, Type, Declared) end, Types);
fits(Term, {Tag, _, _} = Type, Declared) when Tag =:= named; Tag =:= record ->
    fits(Term, declared:unfold(Type, Declared), Declared);
fits(Term, atom, _) -> is_atom(Term);
fits(Term, float, _) -> is_float(Term);
fits(Term, tuple, _) -> is_tuple(Term);
fits(Term, nil, _) -> Term =:= [];
fits(Term, {atom, Atom}, _) -> Term =:= Atom;
fits(Term, sealed, _) -> is_reference(Term);
fits(Term, {pid, Messages}, Declared) -> is_pid(Term) andalso effects:may_be_sent(Term, Messages, Declared);
fits(Term, {test, Test}, _) -> erlang:Test(Term);
fits(Term, {int, Low, High}, _) when is_integer(Term) -> (Low =:= unbounded orelse Low =< Term) andalso Term =< High;
fits(Term, {bits, Base, 0}, _) when is_bitstring(Term) -> bit_size(Term) =:= Base;
fits(Term, {bits, Base, Unit}, _) when bit_size(Term) >= Base -> (bit_size(Term) - Base) rem Unit =:= 0;
fits(Term, {arrow, any, _}, _) -> is_function(Term);
fits(Term, {arrow, Parameters, _}, _) -> is_function(Term, length(Parameters));
fits([Head | Tail], {cells, Element, End} = Type, Declared) ->
    fits(Head, Element, Declared) andalso fits(Tail, case Tail of [_ | _] -> Type; _ -> End end, Declared);
fits(Term, {tuple, Types}, Declared) when tuple_size(Term) =:= length(Types) ->
    lists:all(fun({Part, Type}) -> fits(Part, Type, Declared) end, lists:zip(tuple_to_list(Term), Types));
fits(Term, {map, Entries}, Declared) when is_map(Term) ->
    lists:all(fun(Pair) -> entry_fits(Pair, Entries, Declared) end, maps:to_list(Term)) andalso
        [] =:= [Type
                || {required, Type, _} <- Entries, [] =:= [Key || Key <- maps:keys(Term), fits(Key, Type, Declared)]];
fits(_, _, _) -> false.

%% An entry for just this key decides, wherever it stands. Otherwise any that takes the key will do.
entry_fits({Key, Value}, Entries, Declared) ->
    case [Type || {_, KeyType, Type} <- Entries, KeyType =:= {atom, Key} orelse KeyType =:= {int, Key, Key}] of
        [Type | _] -> fits(Value, Type, Declared);
        [] -> lists:any(fun({_, KeyType, Type}) -> fits({Key, Value}, {tuple, [KeyType, Type]}, Declared) end, Entries)
    end.

%% Throws `empty` if it finds none.
sample(Type, Declared) ->
    Term = sample(Type, Declared, 3),
    fits(Term, Type, Declared) orelse throw(empty),
    Term.

sample(_, _, Depth) when Depth < -8 -> throw(empty);
sample({union, []}, _, _) -> throw(empty);
sample({union, [First | _]}, Declared, Depth) when Depth < -1 -> sample(First, Declared, Depth);
sample({union, [nil, Cells]}, Declared, Depth) -> sample(dice:pick([nil, Cells, Cells]), Declared, Depth);
sample({union, Types}, Declared, Depth) -> sample(dice:pick(Types), Declared, Depth);
sample({Tag, _, _} = Type, Declared, Depth) when Tag =:= named; Tag =:= record ->
    sample(declared:unfold(Type, Declared), Declared, Depth);
sample({var, _}, Declared, Depth) -> sample(any, Declared, Depth);
sample(any, Declared, Depth) ->
    Compound = [tuple, ?LIST(any), {cells, any, atom}, ?TABLE(any, any), ?TABLE(atom, any), {arrow, [any], any}
                | [{record, Name, []} || {record, Name} <- lists:sort(maps:keys(Declared))]],
    Simple = [atom, atom, ?INTEGER, ?INTEGER, float, nil, ?BITSTRING],
    sample(dice:pick(Simple ++ [Type || Depth > 0, Type <- Compound]), Declared, Depth - 1);
sample(atom, _, _) -> dice:pick([a, b, c, ok, error, true, false, other]);
sample(float, _, _) -> dice:pick([-1.0, 0.0, 0.5, 1.0, 2.0, 2.5, 3.0, 1.0e20]);
sample(nil, _, _) -> [];
sample({atom, Atom}, _, _) -> Atom;
sample(sealed, Declared, Depth) -> seal:close(sample(?OPEN, Declared, Depth));
sample({pid, Messages}, _, _) -> effects:receiver(Messages);
sample({test, _}, _, _) -> dice:pick([self(), [a | b]]);
sample({int, Low, High}, _, _) -> integer(Low, High);
sample({bits, Base, Unit}, _, _) ->
    Size = Base + Unit * dice:pick([0, 0, 1, 1, 2, 3, 8]),
    <<(dice:pick([0, 1, -1, $a, 16#6162, rand:uniform(1 bsl 24)])):Size>>;
sample(tuple, Declared, Depth) -> list_to_tuple(several(0, any, Declared, Depth));
sample({tuple, Types}, Declared, Depth) -> list_to_tuple([sample(Type, Declared, Depth - 1) || Type <- Types]);
sample({cells, Element, End}, Declared, Depth) -> several(1, Element, Declared, Depth) ++ sample(End, Declared, 0);
sample({map, Entries}, Declared, Depth) ->
    maps:from_list([Pair || {Need, Key, Value} <- lists:reverse(Entries), Need =:= required orelse dice:chance(65),
                            Pair <- several(1, {tuple, [Key, Value]}, Declared, Depth)]);
sample({arrow, any, Result}, Declared, Depth) -> sample({arrow, [any], Result}, Declared, Depth);
sample({arrow, Parameters, Result}, Declared, Depth) ->
    Results = [Term || Term <- several(1, Result, Declared, Depth), fits(Term, Result, Declared)],
    Results =/= [] orelse throw(empty),
    of_arity(length(Parameters), fun(Arguments) ->
        machine:hold(list_to_tuple(Arguments), {tuple, Parameters}, fun_arguments),
        dice:pick(Results)
    end).

several(Fewest, Type, Declared, Depth) ->
    dice:several(Fewest, max(Fewest, min(Depth + 1, 3)), fun() -> sample(Type, Declared, Depth - 1) end).

%% Near the ends, near the constants that programs use, and where 64 bits run out.
integer(Low, High) ->
    Ends = [End + Step || End <- [Low, High], is_integer(End), Step <- [-1, 0, 0, 1]],
    Huge = [Sign * (1 bsl dice:between(60, 64)) + dice:between(-1, 1) || Sign <- [-1, 1], dice:chance(30)],
    Candidates = Ends ++ Huge ++ [-4, -3, -2, -1, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6, 9, 10, 11, 256],
    dice:pick([Integer || Integer <- Candidates, fits(Integer, {int, Low, High}, #{})]).

of_arity(0, Body) -> fun() -> Body([]) end;
of_arity(1, Body) -> fun(A) -> Body([A]) end;
of_arity(2, Body) -> fun(A, B) -> Body([A, B]) end.
