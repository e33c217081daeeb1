%% level: possible
%% proplists:get_value/2 gives undefined for a missing key.
-module(absent_option_as_map).
-export([rate/1]).

rate(Currency) ->
    maps:get(Currency, rates(), unknown). % expect warning: bad-argument

rates() ->
    Options = application:get_env(till, exchange, []),
    proplists:get_value(rates, Options).
