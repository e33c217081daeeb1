-module(dictionary).
-export([remember/2, recall/1, misfile/1, forget/0, keys/0, wrong_keys/0, local/0, local_wrong/0]).

remember(Name, Size) -> put({cache, Name}, Size), ok.

recall(Name) ->
    case get({cache, Name}) of
        undefined -> 0;
        Size -> Size
    end.

misfile(Number) -> put({cache, Number}, 1), ok. % expect error: bad-dict

forget() -> erase(owner). % expect error: bad-return

keys() -> get_keys().

wrong_keys() -> get_keys(). % expect warning: bad-return

local() -> put(mode, fast), note().

note() -> put(mode, slow), ok.

local_wrong() -> put(owner, self()), ok. % expect error: bad-dict
