%% From a program to the files that softcheck reads.
%%
%% A program is one text in Erlang's syntax, so that one parser and one shrinker serve every kind. Attributes
%% say how to lay it out:
%%
%%   -module(Name).     begins a module; what stands before the first is part of each
%%   -side_car(true).   this module's types and specs go to a .spec file
%%   -large(true).      pad this module, because a large one gets smaller budgets
%%
%% Each form that stays in a .erl file keeps its line and column, so a finding's place is also one in the text.
-module(layout).
-export([files/2, modules/1, is_marked/2]).

-include("model.hrl").

%% The number makes the names of the modules unique in a batch.
-spec files(binary(), 0..999) -> [{string(), binary()}].
files(Text, Number) ->
    Files = case binary:match(Text, [<<"-side_car(">>, <<"-module(">>]) of
                nomatch -> [{name(?MODULE_NAME, ".erl"), [Text | padding(Text)]}];
                _ -> divided(Text)
            end,
    [{binary_to_list(numbered(Name, Number)), numbered(Source, Number)} || {Name, Source} <- Files].

-spec modules([form()]) -> [{module(), [form()]}].
modules(Forms) ->
    case up_to_module(Forms) of
        {_, []} -> [{?MODULE_NAME, Forms}];
        {Shared, Rest} -> modules(Shared, Rest)
    end.

-spec modules([form()], [form()]) -> [{module(), [form()]}].
modules(Shared, [{attribute, _, module, Name} | Forms]) ->
    {Own, Others} = up_to_module(Forms),
    [{Name, Shared ++ Own} | modules(Shared, Others)];
modules(_, []) -> [].

-spec up_to_module([form()]) -> {[form()], [form()]}.
up_to_module(Forms) -> lists:splitwith(fun(Form) -> element(3, Form) =/= module end, Forms).

-spec is_marked(atom(), [form()]) -> boolean().
is_marked(Mark, Forms) -> [] =/= [Mark || {attribute, _, Name, true} <- Forms, Name =:= Mark].

-spec divided(binary()) -> [{string(), iodata()}].
divided(Text) ->
    Forms = declared:parse(Text),
    Lines = owned(lists:enumerate(binary:split(Text, <<"\n">>, [global, trim])), Forms),
    lists:append([module_files(Name, Own, Lines, padding(Text)) || {Name, Own} <- modules(Forms)]).

%% Each line with the place of the form that it belongs to. No two forms share a line.
-spec owned([{pos_integer(), binary()}], [form()]) -> [{erl_anno:anno(), binary()}].
owned([{Number, _} | _] = Lines, [_, Next | Forms]) when element(1, element(2, Next)) =< Number ->
    owned(Lines, [Next | Forms]);
owned([{_, Line} | Lines], [Form | _] = Forms) -> [{syntax:location(Form), Line} | owned(Lines, Forms)];
owned([], _) -> [].

-spec module_files(module(), [form()], [{erl_anno:anno(), binary()}], iodata()) -> [{string(), iodata()}].
module_files(Name, Forms, Lines, Padding) ->
    Moved = [Form || is_marked(side_car, Forms), Form <- Forms, side_car:takes(Form)],
    Kept = lists:map(fun syntax:location/1, Forms -- Moved),
    [{name(Name, ".erl"), [[[[Line || lists:member(At, Kept)], "\n"] || {At, Line} <- Lines] | Padding]}
     | [{name(Name, ".spec"), side_car:text(Name, Moved)} || Moved =/= []]].

-spec padding(binary()) -> iodata().
padding(Text) ->
    [["padding(X) -> ", binary:copy(<<"X, ">>, 8000), "X.\n"] || binary:match(Text, <<"-large(true)">>) =/= nomatch].

-spec name(module(), string()) -> string().
name(Module, Extension) -> atom_to_list(Module) ++ Extension.

-spec numbered(iodata(), 0..999) -> binary().
numbered(Text, Number) ->
    Rename = fun(Module, Source) ->
                 <<Letter, _/binary>> = Old = atom_to_binary(Module),
                 binary:replace(Source, Old, iolist_to_binary(io_lib:format("~c~3..0b", [Letter, Number])), [global])
             end,
    lists:foldl(Rename, iolist_to_binary(Text), [?MODULE_NAME, ?OWNER]).
