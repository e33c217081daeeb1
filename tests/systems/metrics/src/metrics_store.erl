%% A plain process that sums samples into a table, and tells watchers of each change.
-module(metrics_store).
-export([start/0, stop/0, write/1, read/1, names/0, reset/1, watch/0, next_change/1]).

start() ->
    register(?MODULE, spawn(fun init/0)),
    ok.

stop() ->
    ?MODULE ! stop,
    ok.

write(Samples) ->
    ?MODULE ! {write, Samples},
    ok.

read(Name) ->
    call(?MODULE, {read, Name}).

names() ->
    call(?MODULE, names).

reset(Name) ->
    call(?MODULE, {reset, Name}).

watch() ->
    ?MODULE ! {watch, self()},
    ok.

next_change(Timeout) ->
    receive
        {changed, Name, Total} -> {Name, Total}
    after Timeout -> none
    end.

call(Server, Request) ->
    Ref = make_ref(),
    Server ! {call, self(), Ref, Request},
    receive
        {reply, Ref, Reply} -> Reply
    after 5000 -> exit(timeout)
    end.

init() ->
    ets:new(metrics_series, [named_table, private]),
    loop([]).

loop(Watchers) ->
    receive
        {call, From, Ref, Request} ->
            From ! {reply, Ref, answer(Request)},
            loop(Watchers);
        {write, Samples} ->
            [announce(store(Sample), Watchers) || Sample <- Samples],
            loop(Watchers);
        {watch, Watcher} ->
            monitor(process, Watcher),
            loop([Watcher | Watchers]);
        {'DOWN', _, process, Watcher, _} ->
            loop(lists:delete(Watcher, Watchers));
        stop ->
            ok
    end.

answer({read, Name}) ->
    case ets:lookup(metrics_series, Name) of
        [{_, Kind, Samples, Total}] -> {ok, #{kind => Kind, samples => Samples, total => Total}};
        [] -> not_found
    end;
answer(names) ->
    lists:sort([Name || {Name, _, _, _} <- ets:tab2list(metrics_series)]);
answer({reset, Name}) ->
    ets:delete(metrics_series, Name),
    ok.

store({gauge, Name, Value}) ->
    ets:insert(metrics_series, {Name, gauge, 1, Value}),
    {Name, Value};
store({Kind, Name, Amount}) ->
    {Samples, Total} = case ets:lookup(metrics_series, Name) of
                           [{_, _, N, Sum}] -> {N + 1, Sum + Amount};
                           [] -> {1, Amount}
                       end,
    ets:insert(metrics_series, {Name, Kind, Samples, Total}),
    {Name, Total}.

announce({Name, Total}, Watchers) ->
    gen_event:notify(metrics_events, {level, Name, Total}),
    [Watcher ! {changed, Name, Total} || Watcher <- Watchers].
