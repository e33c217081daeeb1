%% The declarations that dump-specs prints, and whether a term lies inside a type.
%%
%% Two terms stand for others: '$any' for any term at all, and {'$closed', Name} for a value of an
%% abstract type.
-module(spec_types).
-export([load/1, all/2, find/3, substitute/2, instance/2, widest/1, unfold/1, fits/2, all_fit/2]).

load(File) ->
    {ok, Entries} = file:consult(File),
    persistent_term:put(?MODULE, maps:from_list(Entries)).

%% Kind is spec, callback or type, and Side is ours or otp.
all(Kind, Side) ->
    lists:sort([{Name, Entry} || {{K, S, Name}, Entry} <- maps:to_list(persistent_term:get(?MODULE)),
                                 K =:= Kind, S =:= Side]).

find(Kind, Side, Name) ->
    maps:find({Kind, Side, Name}, persistent_term:get(?MODULE)).

substitute({variable, Index}, Types) -> lists:nth(Index, Types);
substitute({named, Key, Arguments}, Types) -> {named, Key, substitute(Arguments, Types)};
substitute({values, _} = Type, _) -> Type;
substitute({Tag, Parts}, Types) -> {Tag, substitute(Parts, Types)};
substitute(Parts, Types) when is_list(Parts) -> [substitute(Part, Types) || Part <- Parts];
substitute(Type, _) -> Type.

%% The parameters and result of a signature, with the given types for its variables.
instance({Parameters, Result, _}, Types) ->
    {substitute(Parameters, Types), substitute(Result, Types)}.

widest({_, _, Bounds} = Signature) -> instance(Signature, Bounds).

%% Here erlang:unsure(T) is held to T, though the checker lets it pass for anything.
unfold({named, Key, Arguments}) ->
    case maps:get(Key, persistent_term:get(?MODULE)) of
        {{erlang, unsure} = Name, _, _} -> {Name, open, hd(Arguments)};
        {Name, Nature, Body} -> {Name, Nature, substitute(Body, Arguments)}
    end.

all_fit(Terms, Types) ->
    length(Terms) =:= length(Types)
        andalso lists:all(fun({Term, Type}) -> fits(Term, Type) end, lists:zip(Terms, Types)).

fits('$any', _) -> true;
fits(_, any) -> true;
fits(Term, {union, Types}) -> lists:any(fun(Type) -> fits(Term, Type) end, Types);
fits(Term, {named, _, _} = Type) ->
    {Name, _, Body} = unfold(Type),
    Term =:= {'$closed', Name} orelse fits(Term, Body);
fits({'$closed', _}, _) -> false;
fits(Term, {values, Terms}) -> lists:member(Term, Terms);
fits(Term, {integer, Low, High}) when is_integer(Term) ->
    Saturated = max(-(1 bsl 63), min(Term, 1 bsl 63 - 1)),
    Low =< Saturated andalso Saturated =< High;
fits(Term, {bits, Base, 0}) when is_bitstring(Term) -> bit_size(Term) =:= Base;
fits(Term, {bits, Base, Unit}) when bit_size(Term) >= Base -> (bit_size(Term) - Base) rem Unit =:= 0;
fits(Term, {cons, [Tail]}) -> fits(Term, Tail);
fits([Head | Tail], {cons, [First | Rest]}) -> fits(Head, First) andalso fits(Tail, {cons, Rest});
fits([Head | Tail], {list, [Element, End]} = Type) ->
    fits(Head, Element) andalso (fits(Tail, End) orelse fits(Tail, Type));
fits(Term, {tuple, Types}) when is_tuple(Term) -> all_fit(tuple_to_list(Term), Types);
fits(Term, {array, [Type]}) when is_tuple(Term) ->
    lists:all(fun(Element) -> fits(Element, Type) end, tuple_to_list(Term));
fits(Term, {map, Entries}) when is_map(Term) -> map_fits(maps:to_list(Term), Entries);
fits(Term, {arrow, Parts}) -> is_function(Term, length(Parts) - 1);
fits(Term, function) -> is_function(Term);
fits(Term, atom) -> is_atom(Term);
fits(Term, float) -> is_float(Term);
fits(Term, pid) -> is_pid(Term);
fits(Term, port) -> is_port(Term);
fits(Term, reference) -> is_reference(Term);
fits(Term, nil) -> Term =:= [];
fits(_, _) -> false.

map_fits(Pairs, Entries) ->
    Matches = fun({Key, Value}, {_, Types}) -> all_fit([Key, Value], Types) end,
    lists:all(fun(Pair) -> lists:any(fun(Entry) -> Matches(Pair, Entry) end, Entries) end, Pairs)
        andalso lists:all(fun(Entry) -> lists:any(fun(Pair) -> Matches(Pair, Entry) end, Pairs) end,
                          [Entry || {required, _} = Entry <- Entries]).
