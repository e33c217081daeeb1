%% level: default
%% What one module builds is a witness in another, and the module that supplies it is blamed.
-module(client).
-export([forgetful/0, complete/0, two_down/0, behind_a_spec/0, tested/1, accessor/1, renamed/1, through_a_fun/0]).

forgetful() ->
    case store:fetch(key) of % expect warning: unmatched-value
        {ok, Value} -> Value;
        {error, _} -> error(failed)
    end.

complete() ->
    case store:fetch(key) of
        {ok, Value} -> Value;
        {timeout, _} -> none
    end.

two_down() -> store:relay(many). % expect error: bad-argument

behind_a_spec() -> store:loose(1) + 1. % expect warning: bad-argument

tested(Flag) ->
    Name = case Flag of true -> tea; false -> 7 end,
    case store:is_name(Name) of
        true -> atom_to_list(Name);
        false -> integer_to_list(Name)
    end.

%% The spec of an accessor only repeats the type of a field, which is an outer bound.
accessor(Store) -> link(store:owner(Store)).

%% A key that may be absent usually is not, whatever its absence is called.
renamed(Request) -> binary_to_list(store:header(name, Request)).

through_a_fun() -> store:each(fun(Item) -> Item + 1 end, [1]). % expect warning: bad-argument
