%% level: default
-module(tables_inferred).
-export([new/0, put/2, get/1, peek/1, add/1, counted/0]).
-record(user, {id, name}).
new() ->
    ets:new(own, [named_table]),
    ets:new(shared, [named_table, public]),
    ets:new(users, [named_table]).
put(Key, Value) -> ets:insert(own, {Key, Value, 0}), ets:insert(shared, {Key, Value, 0}).
get(Key) ->
    case ets:lookup(own, Key) of
        [{_, Value}] -> Value; % expect error: dead-clause
        [] -> none
    end.
peek(Key) -> [{_, Value}] = ets:lookup(shared, Key), Value.
add(Id) -> ets:insert(users, #user{id = Id}). % expect warning: bad-argument
counted() ->
    T = ets:new(counts, []),
    ets:insert(T, {n, 0}),
    ets:update_counter(T, n, 1),
    [{n, 1}] = ets:lookup(T, n).
