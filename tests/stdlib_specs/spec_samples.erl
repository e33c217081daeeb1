%% Random terms of a type. A type that has none, or none that is small, throws `empty`.
%%
%% A `real` sample can be passed to a function. A `symbolic` one has the stand-ins of spec_types
%% wherever its type says nothing or is abstract.
-module(spec_samples).
-export([sample/2, pick/1, attempts/2, of_arity/2]).

-define(DEPTH, 4).

sample(Mode, Type) -> sample(Mode, Type, ?DEPTH).

pick([]) -> throw(empty);
pick(Choices) -> lists:nth(rand:uniform(length(Choices)), Choices).

%% The results of those of Count calls of Try that did not meet an empty type.
attempts(Count, Try) ->
    lists:append([try [Try()] catch throw:empty -> [] end || _ <- lists:seq(1, Count)]).

sample(_, _, Depth) when Depth < -?DEPTH -> throw(empty);
sample(_, none, _) -> throw(empty);
sample(symbolic, Type, _) when Type =:= any; Type =:= function -> '$any';
sample(symbolic, {map, [{optional, [any, any]}]}, _) -> '$any';
sample(real, any, _) -> pick([a, b, 1, 2, 1.0, [], "a", <<"a">>, {a, 1}, {b, 2, c}, #{a => 1}]);
sample(real, function, _) -> pick([fun() -> ok end, fun lists:reverse/1]);
sample(_, atom, _) -> pick([a, b, 'c.d', true]);
sample(_, float, _) -> pick([-2.5, 0.0, 0.5, 1.0, 3.25]);
sample(_, pid, _) -> self();
sample(_, port, _) -> list_to_port("#Port<0.99999>");
sample(_, reference, _) -> make_ref();
sample(_, nil, _) -> [];
sample(_, {values, Terms}, _) -> pick(Terms);
sample(_, {integer, Low, High}, _) -> integer(Low, High);
sample(_, {bits, 0, 8}, _) ->
    pick([<<>>, <<"a">>, <<"12">>, <<"1.5">>, <<"a/b.c">>, <<" a b ">>, <<955/utf8, "a">>, <<255, 0>>]);
sample(_, {bits, Base, Unit}, _) -> <<97:(Base + Unit * pick([0, 1, 8]))>>;
sample(Mode, {union, Types}, Depth) -> sample(Mode, pick(weighted(Types)), Depth);
sample(Mode, {tuple, Types}, Depth) -> list_to_tuple(samples(Mode, Types, Depth));
sample(Mode, {array, [Type]}, Depth) -> list_to_tuple(several(Mode, Type, Depth));
sample(Mode, {cons, Types}, Depth) ->
    [Tail | Reversed] = lists:reverse(samples(Mode, Types, Depth)),
    lists:reverse(Reversed, Tail);
sample(Mode, {list, [Element, End]}, Depth) ->
    [sample(Mode, Element, Depth - 1) | several(Mode, Element, Depth)] ++ sample(Mode, End, Depth - 1);
sample(Mode, {map, Entries}, Depth) ->
    Required = [sample(Mode, {tuple, Pair}, Depth) || {required, Pair} <- Entries],
    Optional = [several(Mode, {tuple, Pair}, Depth) || {optional, Pair} <- Entries],
    maps:from_list(lists:append(Optional) ++ Required);
sample(Mode, {arrow, Parts}, _) ->
    {Parameters, [Result]} = lists:split(length(Parts) - 1, Parts),
    of_arity(length(Parameters), fun(Arguments) ->
        spec_types:all_fit(Arguments, Parameters) orelse throw({fun_given, Arguments}),
        sample(Mode, Result)
    end);
sample(Mode, {named, _, Arguments} = Type, Depth) ->
    case {Mode, spec_types:unfold(Type)} of
        {_, {_, open, Body}} -> sample(Mode, Body, Depth);
        {symbolic, {Name, closed, _}} -> {'$closed', Name};
        {real, {Name, closed, _}} -> construct(Name, Arguments, Depth)
    end.

samples(Mode, Types, Depth) -> [sample(Mode, Type, Depth - 1) || Type <- Types].

several(Mode, Type, Depth) ->
    attempts(rand:uniform(max(Depth, 1)) - 1, fun() -> sample(Mode, Type, Depth - 1) end).

%% Most lists should have elements.
weighted(Types) -> Types ++ [Type || Type <- Types ++ Types, Type =/= nil].

%% Counts and indexes stay small, and characters are mostly those that text functions look for.
integer(0, 16#10ffff) -> pick("ab12./ ~" ++ [955, 16#301]);
integer(Low, High) when High - Low < 1 bsl 32 -> pick([Low, High, Low + rand:uniform(High - Low + 1) - 1]);
integer(Low, High) -> pick([N || N <- [-7, -1, 0, 0, 1, 1, 1, 2, 2, 3, 10, 256], Low =< N, N =< High]).

of_arity(0, Body) -> fun() -> Body([]) end;
of_arity(1, Body) -> fun(A) -> Body([A]) end;
of_arity(2, Body) -> fun(A, B) -> Body([A, B]) end;
of_arity(3, Body) -> fun(A, B, C) -> Body([A, B, C]) end.

%% An abstract value comes from a function of its module whose spec says that it makes one.
construct(Name, Wanted, Depth) ->
    {{Module, Function, _}, {_, {named, _, Made}, Bounds} = Signature} = pick(constructors(Name)),
    Given = lists:zip(Made, Wanted),
    Types = [proplists:get_value({variable, Index}, Given, Bound) || {Index, Bound} <- lists:enumerate(Bounds)],
    {Parameters, _} = spec_types:instance(Signature, Types),
    Arguments = samples(real, Parameters, Depth),
    try apply(Module, Function, Arguments) catch error:_ -> throw(empty) end.

constructors({Module, _} = Name) ->
    case get({constructors, Name}) of
        undefined ->
            put({constructors, Name},
                [{Function, Signature}
                 || {{M, _, _} = Function, {0, [{_, {named, _, Made} = Result, _} = Signature | _]}}
                        <- spec_types:all(spec, ours),
                    M =:= Module, {Found, closed, _} <- [spec_types:unfold(Result)], Found =:= Name,
                    lists:all(fun(Type) -> Type =:= none orelse is_variable(Type) end, Made)]),
            constructors(Name);
        Known ->
            Known
    end.

is_variable({variable, _}) -> true;
is_variable(_) -> false.
