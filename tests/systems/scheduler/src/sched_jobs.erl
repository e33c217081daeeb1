%% The table of jobs. The scheduler writes it, and anyone may read it.
-module(sched_jobs).
-export([create/0, add/2, work/1, status/1, set_status/2, count_attempt/1, with_status/1]).

create() ->
    ets:new(sched_jobs, [named_table, protected, ordered_set]),
    ok.

add(Id, Work) ->
    true = ets:insert_new(sched_jobs, {Id, Work, waiting, 0}),
    ok.

work(Id) ->
    ets:lookup_element(sched_jobs, Id, 2).

status(Id) ->
    case ets:lookup(sched_jobs, Id) of
        [{_, _, Status, _}] -> Status;
        [] -> unknown
    end.

set_status(Id, Status) ->
    true = ets:update_element(sched_jobs, Id, {3, Status}),
    ok.

count_attempt(Id) ->
    ets:update_counter(sched_jobs, Id, {4, 1}).

with_status(Status) ->
    [Id || [Id] <- ets:match(sched_jobs, {'$1', '_', Status, '_'})].
