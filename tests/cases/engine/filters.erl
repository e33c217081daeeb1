-module(filters).
-export([by_fun/1, by_name/1, wrong_way/1, parted/1, deleted/1, keyed/1, picked/1, built/0]).

-spec by_fun([integer() | undefined]) -> [integer()].
by_fun(L) -> lists:filter(fun(X) -> X =/= undefined end, L).

-spec by_name([integer() | undefined]) -> [integer()].
by_name(L) -> lists:filter(fun is_integer/1, L).

-spec wrong_way([integer() | undefined]) -> [integer()].
wrong_way(L) -> lists:filter(fun(X) -> X =:= undefined end, L). % expect warning: bad-return

-spec parted([integer() | atom()]) -> {[atom()], [integer()]}.
parted(L) -> lists:partition(fun(X) -> is_atom(X) end, L).

-spec deleted([integer() | undefined]) -> [integer()].
deleted(L) -> L -- [undefined].

keyed(Options) ->
    case lists:keyfind(port, 1, Options) of
        {prot, Port} -> Port; % expect error: dead-clause
        {port, Port} -> Port;
        false -> 80
    end.

-spec picked(#{a := integer(), b := atom()}) -> {#{a := integer()}, #{b := atom()}}.
picked(M) -> {maps:with([a], M), maps:without([a], M)}.

-spec built() -> #{a := integer(), b := atom()}.
built() -> maps:from_list([{a, 1}, {b, x}]).
