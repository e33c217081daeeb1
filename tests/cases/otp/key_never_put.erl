%% level: default
-module(key_never_put).
-export([go/1]).
go(Id) ->
    put(count, 0),
    put({seen, Id}, true),
    {get(count), get({seen, 1}), get('$ancestors'),
     get(cuont)}. % expect warning: bad-dict
