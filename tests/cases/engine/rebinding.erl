%% level: default
-module(rebinding).
-export([updated/2, reused/2, round_trip/1, with_fallback/2, echoed/1, checked/1]).

updated(Queue, Node) ->
    Node = cluster:pick(Queue, Node), % expect warning: already-bound
    {ok, Node}.

reused(Name, Reason) ->
    case cluster:stop(Name) of
        ok -> ok;
        {error, Reason} -> {failed, Reason} % expect warning: already-bound
    end.

round_trip(Term) ->
    Term = binary_to_term(term_to_binary(Term)),
    Term.

with_fallback(Name, Reason) ->
    case cluster:stop(Name) of
        {error, Reason} -> {expected, Reason};
        _ -> other
    end.

echoed(Name) ->
    case cluster:start(Name) of
        {started, Name} -> Name;
        ignore -> none
    end.

checked(Name) ->
    Name = check(Name),
    Name = ets:new(Name, [named_table]),
    Name.

check(Name) when is_atom(Name) -> Name;
check(Other) -> error({bad_name, Other}).
