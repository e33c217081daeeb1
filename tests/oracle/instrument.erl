%% Rewrites a module so that running it tests what softcheck said of it.
%%
%% A claim is a finding that is certain. One about clauses says that they are never entered. One about
%% an expression says that its value is never accepted: by the operation around it, by the function's
%% spec, or, for a match or a call that fails, at all.
-module(instrument).
-export([functions/2, dead_clauses/2]).

-import(syntax, [location/1, lies_within/2]).

functions(Forms, Claims) ->
    OnExpressions = [Claim || Claim <- Claims, dead_clauses(Forms, Claim) =:= none],
    Rewritten = [case Form of {function, _, _, _, _} -> rewrite(Form, OnExpressions); _ -> Form end || Form <- Forms],
    [Function || {function, _, _, _, _} = Function <- erl_expand_records:module(Rewritten, [])].

%% The locations of the clauses that the claim rules out, and of all in their construct; or `none`.
dead_clauses(Forms,
             #{code := Code, span := {Start, _} = Span}) when Code =:= 'dead-clause'; Code =:= 'unmatched-value' ->
    Groups = [lists:map(fun syntax:location/1, Group) || Group <- syntax:clause_groups(Forms)],
    Next = lists:min([{infinity, 0} | [At || Group <- Groups, At <- Group, At >= Start]]),
    Own = lists:append([Group || Group <- Groups, lists:member(Next, Group)]),
    IsFlagged = fun(Node) -> is_flagged(Node, Span) end,
    case {Code, syntax:find(IsFlagged, [Form || {function, _, _, _, _} = Form <- Forms])} of
        {'dead-clause', _} -> {[Next], Own};
        _ when Next =:= Start -> {Own, Own};
        {_, [{'try', _, _, Clauses, _, _} | _]} -> Of = lists:map(fun syntax:location/1, Clauses), {Of, Of};
        _ -> none
    end;
dead_clauses(Forms, #{code := 'broken-abstraction', span := {_, End} = Span}) ->
    Prying = [{[At], lists:map(fun syntax:location/1, Group)}
              || Group <- syntax:clause_groups(Forms), {clause, At, Patterns, _, [First | _]} <- Group,
                 location(First) >= End, syntax:find(fun(Node) -> is_flagged(Node, Span) end, Patterns) =/= []],
    hd(Prying ++ [none]);
dead_clauses(_, _) -> none.

-spec is_flagged(tuple(), {erl_anno:location(), erl_anno:location()}) -> boolean().
is_flagged(Node, Span) -> tuple_size(Node) > 2 andalso is_tuple(location(Node)) andalso lies_within(Node, Span).

rewrite(Node, []) -> observed(syntax:map_expressions(fun(Part) -> rewrite(Part, []) end, Node));
rewrite(Node, Claims) ->
    Here = location(Node),
    Token = fresh_variable(element(1, Node), Here),
    Open = [Claim || #{span := Span} = Claim <- Claims, not lies_within(Node, Span)],
    {OnGenerators, Outer} = lists:partition(fun(Claim) -> is_on_generator(Claim, Node) end, Open),
    %% An argument in the list for apply/2 is refused by the call, not by the list.
    Own = [Claim || #{code := Code} = Claim <- Outer, {element(1, Node), Code} =/= {cons, 'bad-argument'}],
    Mark = fun(Part) ->
               Role = role(Part, Node),
               lists:foldl(fun(Claim, In) -> marked(In, Part, Role, Claim, Token) end, rewrite(Part, Outer), Own)
           end,
    Marked = observed(past_generators(syntax:map_expressions(Mark, Node), OnGenerators)),
    case syntax:find(fun(Inner) -> Inner =:= Token end, Marked) =/= [] of
        false -> Marked;
        true when element(1, Node) =:= clause ->
            setelement(5, Marked, [finishing(Token, {block, Here, element(5, Marked)})]);
        true -> finishing(Token, Marked)
    end.

%% What an expression is to the node directly around it.
-spec role(tuple(), tuple()) -> result | operand | reply.
role(_, {call, _, {remote, _, _, {atom, _, reply}}, _}) -> reply;
role(Part, {op, _, Operator, _, Part}) when Operator =:= 'andalso'; Operator =:= 'orelse' -> result;
role(_, Node) ->
    case lists:member(element(1, Node), [clause, block, match, 'try', 'maybe']) of true -> result; false -> operand end.

%% By a hash, so that a long run does not fill the atom table.
fresh_variable(Purpose, At) -> {var, At, list_to_atom("_" ++ integer_to_list(erlang:phash2({Purpose, At}, 200000)))}.

finishing(Token, Node) ->
    Here = location(Token),
    {block, Here, [{match, Here, Token, hook(Here, start, [])}, hook(Here, finish, [Token, Node])]}.

is_on_generator(#{code := 'unmatched-value', span := Span}, {Tag, _, _, Qualifiers}) when Tag =:= lc; Tag =:= bc ->
    [] =/= [At || {Kind, At, _, _} = Step <- Qualifiers, Kind =:= generate orelse
            Kind =:= b_generate, lies_within(Step, Span)];
is_on_generator(_, _) -> false.

%% A generator whose pattern can never match lets nothing through.
past_generators(Node, []) -> Node;
past_generators({Tag, At, Element, Qualifiers}, [Claim | _]) ->
    {Tag, At, hook(At, refute, [literal(Claim), Element]), Qualifiers}.

marked(Node, Original, Role, #{code := Code, span := Span} = Claim, Token) ->
    At = location(Original),
    Reach = hook(At, reach, [literal(Claim)]),
    case element(1, Original) =/= clause andalso lies_within(Original, Span) andalso Code of
        false -> Node;
        'broken-abstraction' when element(3, element(3, Original)) =:= is_record -> Node; % it pries, and cannot fail
        'broken-abstraction' when Role =:= result -> hook(At, return, [Reach, Node]);
        'broken-abstraction' -> hook(At, pass, [Token, Reach, Node]);
        'bad-return' when Role =:= reply -> hook(At, pass, [Token, Reach, Node]);
        'bad-return' -> hook(At, return, [Reach, Node]);
        _ when Code =:= 'bad-argument'; Code =:= 'bad-field'; Code =:= 'bad-dict'; Code =:= 'bad-message' ->
            hook(At, pass, [Token, Reach, Node]);
        _ -> hook(At, refute, [Reach, Node])
    end.

observed({clause, At, Patterns, Guards, Body}) ->
    {clause, At, Patterns, Guards, [hook(At, enter, [literal(At)]), hook(At, small, [{block, At, Body}])]};
observed({call, At, {atom, _, seen}, [Value]}) -> hook(At, see, [literal(At), Value]);
observed({'fun', At, {function, Name, Arity}}) -> hook(At, named_fun, [literal(Name), literal(Arity)]);
observed({record, At, _, _} = Record) -> hook(At, record, [Record]);
observed({record, At, Base, Name, Fields}) -> % left to right, which Erlang allows but does not promise
    Old = fresh_variable(base, At),
    hook(At, record, [{block, At, [{match, At, Old, Base}, {record, At, Old, Name, Fields}]}]);
observed(Node) -> Node.

literal(Term) -> erl_parse:abstract(Term).

hook(At, Name, Arguments) -> {call, At, {remote, At, {atom, At, machine}, {atom, At, Name}}, Arguments}.
