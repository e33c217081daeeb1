%% level: default
%% What another module's code builds is a witness, spec or no spec.
-module(search).
-export([run/1, surely/1]).

run(Refs) ->
    case gather:replies(Refs, []) of % expect warning: unmatched-value
        {ok, Hits} -> Hits;
        {error, _} -> []
    end.

surely(Refs) ->
    {ok, Hits} = gather:replies(Refs, []),
    Hits.
