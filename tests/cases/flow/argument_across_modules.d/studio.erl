%% level: default
%% The value fails two calls down in another module. The call that passes it is blamed.
-module(studio).
-export([order/1]).

order(Calm) ->
    Second = case Calm of true -> blue; false -> orange end,
    paint:mix(#{colours => [red, Second]}). % expect warning: bad-argument
