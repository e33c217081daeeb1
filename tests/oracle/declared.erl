%% A module's types, records and specs, read from its forms into the model.
-module(declared).
-export([parse/1, read/1, unfold/2, substitute/2]).

-include("model.hrl").

parse(Text) ->
    IsReserved = fun(Word) -> Word =:= 'maybe' orelse Word =:= 'else' orelse erl_scan:reserved_word(Word) end,
    {ok, Tokens, _} = erl_scan:string(binary_to_list(iolist_to_binary(Text)), {1, 1},
                                      [{reserved_word_fun, IsReserved}]),
    forms(Tokens).

forms([]) -> [];
forms(Tokens) ->
    {Before, [Dot | After]} = lists:splitwith(fun(Token) -> element(1, Token) =/= dot end, Tokens),
    {ok, Form} = erl_parse:parse_form(Before ++ [Dot]),
    [Form | forms(After)].

%% Keyed by {type, Name, Arity}, {record, Name} and {spec, Name, Arity}.
read(Forms) -> maps:from_list(lists:flatmap(fun declaration/1, Forms)).

declaration({attribute, _, Kind, {Name, Body, Parameters}}) when Kind =:= type; Kind =:= opaque ->
    [{{type, Name, length(Parameters)}, {[Variable || {var, _, Variable} <- Parameters], type(Body)}}];
declaration({attribute, _, record, {Name, Fields}}) -> [{{record, Name}, lists:map(fun field/1, Fields)}];
declaration({attribute, _, spec, {{Name, Arity}, Signatures}}) -> [{{spec, Name, Arity}, types(Signatures)}];
declaration(_) -> [].

field({typed_record_field, Field, Type}) -> setelement(2, field(Field), type(Type));
field(Field) -> {element(3, element(3, Field)), any}.

%% What a named type or a record stands for.
unfold({named, Name, Arguments}, Declared) ->
    {Parameters, Body} = map_get({type, Name, length(Arguments)}, Declared),
    substitute(Body, lists:zip(Parameters, Arguments));
unfold({record, Name, Refined}, Declared) ->
    Fields = [proplists:get_value(Field, Refined, Type) || {Field, Type} <- map_get({record, Name}, Declared)],
    {tuple, [{atom, Name} | Fields]}.

substitute(Type, []) -> Type;
substitute({var, Name} = Type, Bindings) -> proplists:get_value(Name, Bindings, Type);
substitute(Type, Bindings) when is_tuple(Type) -> list_to_tuple(substitute(tuple_to_list(Type), Bindings));
substitute(Types, Bindings) when is_list(Types) -> [substitute(Type, Bindings) || Type <- Types];
substitute(Leaf, _) -> Leaf.

types(Forms) -> lists:map(fun type/1, Forms).

type({atom, _, Atom}) -> {atom, Atom};
type({var, _, '_'}) -> any;
type({var, _, Name}) -> {var, Name};
type({ann_type, _, [_, Type]}) -> type(Type);
type({user_type, _, dynamic, []}) -> any;
type({user_type, _, pid, [Messages]}) -> {pid, type(Messages)};
type({user_type, _, Name, Arguments}) -> {named, Name, types(Arguments)};
type({remote_type, _, [{atom, _, ?OWNER}, _, _]}) -> ?CLOSED;
type({remote_type, _, _}) -> any;
type({type, _, bounded_fun, [Signature, Bounds]}) ->
    substitute(type(Signature), [{Name, type(Bound)} || {type, _, constraint, [_, [{var, _, Name}, Bound]]} <- Bounds]);
type({type, _, range, [Low, High]}) -> {int, integer(Low), integer(High)};
type({type, _, binary, [Base, Unit]}) -> {bits, integer(Base), integer(Unit)};
type({type, _, 'fun', [{type, _, any}, Result]}) -> {arrow, any, type(Result)};
type({type, _, 'fun', [{type, _, product, Parameters}, Result]}) -> {arrow, types(Parameters), type(Result)};
type({type, _, record, [{atom, _, Name} | Fields]}) ->
    {record, Name, [{Field, type(Type)} || {type, _, field_type, [{atom, _, Field}, Type]} <- Fields]};
type({type, _, tuple, any}) -> tuple;
type({type, _, map, any}) -> ?TABLE(any, any);
type({type, _, Name, Arguments}) -> built_in(Name, types(Arguments));
type(Integer) -> {int, integer(Integer), integer(Integer)}.

integer(Form) -> element(2, erl_eval:expr(Form, [])).

built_in(Name, Parts) when Name =:= union; Name =:= tuple; Name =:= map -> {Name, Parts};
built_in(map_field_assoc, [Key, Value]) -> {optional, Key, Value};
built_in(map_field_exact, [Key, Value]) -> {required, Key, Value};
built_in(list, [Element]) -> ?LIST(Element);
built_in(nonempty_list, [Element]) -> ?NONEMPTY(Element);
built_in(nonempty_improper_list, [Element, End]) -> {cells, Element, End};
built_in(nonempty_maybe_improper_list, [Element, End]) -> {cells, Element, {union, [nil, End]}};
built_in(maybe_improper_list, [Element, End]) -> {union, [nil, {cells, Element, {union, [nil, End]}}]};
built_in(Name, []) ->
    map_get(Name, #{
        any => any, term => any, none => {union, []}, no_return => {union, []}, nil => nil,
        atom => atom, module => atom, boolean => ?BOOLEAN, float => float, number => ?NUMBER,
        integer => ?INTEGER, non_neg_integer => ?NATURAL, pos_integer => ?POSITIVE,
        neg_integer => {int, unbounded, -1}, byte => ?BYTE, arity => ?BYTE, char => {int, 0, 16#10ffff},
        binary => ?BINARY, bitstring => ?BITSTRING, nonempty_binary => {bits, 8, 8}, nonempty_bitstring => {bits, 1, 1},
        list => ?LIST(any), nonempty_list => ?NONEMPTY(any),
        string => ?LIST({int, 0, 16#10ffff}), nonempty_string => ?NONEMPTY({int, 0, 16#10ffff}),
        maybe_improper_list => {test, is_list}, nonempty_maybe_improper_list => {cells, any, any},
        iolist => {test, is_list}, iodata => {union, [?BINARY, {test, is_list}]},
        'fun' => {arrow, any, any}, function => {arrow, any, any},
        pid => {test, is_pid}, port => {test, is_port}, reference => {test, is_reference}}).
