%% Writes declarations in the .spec language.
%%
%% Where that has several spellings, a hash of the type picks one. So the choice needs no dice, and
%% stays the same while the rest of a program is shrunk.
-module(side_car).
-export([takes/1, text/2]).

-include("model.hrl").

-import(make_type, [commas/1]).

-spec takes(form()) -> boolean().
takes({attribute, _, Kind, _}) -> lists:member(Kind, [type, opaque, spec, export_type]);
takes(_) -> false.

-spec text(module(), [form()]) -> iodata().
text(Module, Forms) ->
    ["-module(", atom_to_list(Module), ").\n",
     [[declaration(Kind, Key, Body), ".\n"]
      || {attribute, _, Kind, _} = Form <- Forms, {Key, Body} <- maps:to_list(declared:read([Form]))]].

%% `protocol` explains the types whose names begin with a plus.
-spec declaration(type | opaque | spec, tuple(), term()) -> iodata().
declaration(spec, {_, Name, _}, Signatures) ->
    lists:join("; ", [[atom_to_list(Name), "(", types(Parameters), ") -> ", type(Result)]
                      || {arrow, Parameters, Result} <- Signatures]);
declaration(Kind, {_, Name, _}, {Parameters, Body}) ->
    case atom_to_list(Name) of
        "+" ++ Aspect -> ["+", Aspect, " = ", process_declaration(Aspect, Body)];
        _ -> [keyword(Kind, Body), type({named, Name, [{var, Each} || Each <- Parameters]}), " = ", type(Body)]
    end.

-spec keyword(type | opaque, type()) -> string().
keyword(opaque, _) -> "-abstype ";
keyword(type, Body) -> spelling(Body, ["-type ", "- type ", "-public_type "]).

-spec process_declaration(string(), type()) -> iodata().
process_declaration("call", Type) -> entries([{optional, Request, Reply} || {Request, Reply} <- protocol:arrows(Type)]);
process_declaration("dict" ++ _, {map, [_ | _] = Entries}) -> entries(Entries);
process_declaration([Initial | _], Type) when Initial =/= $d -> type(Type).

-spec entries([{required | optional, type(), type()}]) -> iodata().
entries(Entries) ->
    ["(", lists:join("; ", [[type(Key), case Need of required -> " := "; optional -> " -> " end, type(Value)]
                            || {Need, Key, Value} <- Entries]), ")"].

-spec types([type()]) -> iodata().
types(Types) -> commas(lists:map(fun type/1, Types)).

-spec type(type()) -> iodata().
type(?INTEGER) -> "int()";
type({union, []}) -> "none()";
type(?LIST(Element)) -> spelling(Element, [["[", type(Element), "]"], ["list(", type(Element), ")"]]);
type(?NONEMPTY(Element)) ->
    Text = type(Element),
    spelling(Element, [["[", Text, ", ...]"], ["[", Text, " | [", Text, "]]"]]);
type({cells, Element, End}) -> ["nonempty_improper_list(", types([Element, End]), ")"];
type({union, Types}) -> lists:join(" + ", lists:map(fun type/1, Types));
type({tuple, Types}) -> spelling(Types, [["{", types(Types), "}"] || _ <- [1, 2, 3]] ++ as_list(Types));
type({map, Entries}) -> ["#{", types(Entries), "}"];
type({required, Key, Value}) -> [type(Key), " := ", type(Value)];
type({optional, Key, Value}) -> [type(Key), " => ", type(Value)];
type({arrow, Parameters, Result}) ->
    spelling(Result, [["fun(", types(Parameters), ") -> ", type(Result), " end"],
                      ["fun((", types(Parameters), ") -> ", type(Result), ")"]]);
type({pid, Messages}) -> ["pid(", type(Messages), ")"];
type({named, Name, [_ | _] = Arguments}) -> [atom_to_list(Name), "(", types(Arguments), ")"];
type(Type) -> make_type:text(Type).

%% [T] would be a list of any length.
-spec as_list([type()]) -> [iodata()].
as_list(Types) -> [["tuple([", types(Types), "])"] || length(Types) > 1].

-spec spelling(term(), [Text]) -> Text.
spelling(Seed, Spellings) -> lists:nth(erlang:phash2(Seed, length(Spellings)) + 1, Spellings).
