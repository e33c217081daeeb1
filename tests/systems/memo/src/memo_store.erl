-module(memo_store).
-export([new/0, insert/3, lookup/1, expired/1, remove/1]).

-define(TABLE, ?MODULE).

new() -> ets:new(?TABLE, [set, public, named_table]).

insert(Key, Value, Deadline) -> ets:insert(?TABLE, {Key, Value, Deadline, 0}).

lookup(Key) ->
    case ets:lookup(?TABLE, Key) of
        [{_, Value, _, _}] ->
            ets:update_counter(?TABLE, Key, {4, 1}),
            {ok, Value};
        [] ->
            error
    end.

expired(Now) ->
    [Key || [Key, Deadline] <- ets:match(?TABLE, {'$1', '_', '$2', '_'}), Deadline < Now].

remove(Key) -> ets:delete(?TABLE, Key).
