%% Holds our declarations against those of the installed OTP. Prints a line for each disagreement.
-module(against_otp).
-export([main/1]).

-define(SAMPLES, 60).

main([Dump]) ->
    spec_types:load(Dump),
    rand:seed(exsss, 1),
    Release = list_to_integer(erlang:system_info(otp_release)),
    Specs = spec_types:all(spec, ours),
    [check_existence(Name, Since > Release) || {Name, {Since, _}} <- Specs],
    [complain(Name, "is auto-imported but has no spec") || Name <- built_ins() -- [N || {N, _} <- Specs]],
    [check_spec(Name, Ours, Theirs)
     || {Name, {_, Ours}} <- Specs, {ok, {_, Theirs}} <- [spec_types:find(spec, otp, Name)]],
    [check_callback(Name, Theirs) || {{Module, _, _} = Name, {_, Theirs}} <- spec_types:all(callback, otp),
                                     lists:keymember(Module, 1, [N || {N, _} <- spec_types:all(callback, ours)])],
    [check_type(Name, Ours, Theirs)
     || {Name, Ours} <- spec_types:all(type, ours), {ok, Theirs} <- [spec_types:find(type, otp, Name)]],
    io:format("~b specs~n", [length(Specs)]).

complain({Module, Name, Arity}, Text) -> io:format("~p:~p/~b ~ts~n", [Module, Name, Arity, Text]).

complain_of(_, _, []) -> ok;
complain_of(Name, Text, [Term | _]) -> complain(Name, io_lib:format("~s ~0p", [Text, Term])).

built_ins() ->
    [{erlang, Name, Arity} || {Name, Arity} <- erlang:module_info(exports),
                              erl_internal:bif(Name, Arity) orelse is_atom(catch erl_internal:op_type(Name, Arity))].

%% A function may be exported a release before it is documented, so only absence is held to the mark.
check_existence({Module, Function, Arity} = Name, IsNewer) ->
    IsNewer orelse lists:member({Function, Arity}, Module:module_info(exports))
        orelse complain(Name, "does not exist").

check_spec(Name, Ours, Theirs) ->
    complain_of(Name, "refuses", outside(parameters(Theirs), parameters(Ours))),
    complain_of(Name, "may return", foreign(results(Ours), results(Theirs))).

check_callback(Name, Theirs) ->
    case spec_types:find(callback, ours, Name) of
        {ok, {_, Ours}} -> complain_of(Name, "may not return", outside(results(Theirs), results(Ours)));
        error -> complain(Name, "is a callback that we lack")
    end.

check_type({_, _, Arity} = Name, OurKey, TheirKey) ->
    Unfold = fun(Key) -> spec_types:unfold({named, Key, lists:duplicate(Arity, any)}) end,
    case {Unfold(OurKey), Unfold(TheirKey)} of
        {{_, open, Ours}, {_, open, Theirs}} -> complain_of(Name, "is a type without", outside([Theirs], [Ours]));
        {{_, closed, _}, {_, closed, _}} -> ok;
        _ -> complain(Name, "is abstract on one side only")
    end.

parameters(Signatures) -> [{tuple, element(1, spec_types:widest(Signature))} || Signature <- Signatures].

results(Signatures) -> [element(2, spec_types:widest(Signature)) || Signature <- Signatures].

%% Samples of the first types that none of the second holds.
outside(Types, Others) ->
    [Term || Term <- samples(Types), not spec_types:fits(Term, {union, Others})].

%% The same, but only where a whole alternative is outside: we may say less of what it holds.
foreign(Types, Others) ->
    {Inside, Outside} = lists:partition(fun(Term) -> spec_types:fits(Term, {union, Others}) end, samples(Types)),
    [Term || Term <- Outside, not lists:member(shape(Term), lists:map(fun shape/1, Inside))].

samples(Types) ->
    [Term || Type <- Types,
             Term <- spec_samples:attempts(?SAMPLES, fun() -> spec_samples:sample(symbolic, Type) end)].

shape(Term) when is_atom(Term) -> Term;
shape(Term) when is_tuple(Term) -> {tuple, tuple_size(Term)};
shape(Term) -> [Test || Test <- [is_integer, is_float, is_list, is_bitstring, is_map], erlang:Test(Term)].
