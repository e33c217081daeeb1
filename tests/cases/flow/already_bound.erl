%% level: default
%% A variable that was meant to be new is bound already, so the match compares.
-module(already_bound).
-export([tidy/1, renew/2, same/2, await/1]).

tidy(Name) ->
    Name = string:trim(Name), % expect warning: already-bound
    {name, Name}.

renew(Secret, Reason) ->
    logger:info("renewing: ~p", [Reason]),
    case file:read_file(Secret) of
        {ok, Bytes} -> Bytes;
        {error, Reason} -> {refused, Reason} % expect warning: already-bound
    end.

same(Key, Pairs) ->
    case lists:keyfind(Key, 1, Pairs) of
        {Key, Value} -> Value;
        false -> none
    end.

await(Pid) ->
    Ref = monitor(process, Pid),
    receive {'DOWN', Ref, process, Pid, Why} -> Why end.
