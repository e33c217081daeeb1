-module(pool).
-behaviour(gen_server).

-export([start_link/2, checkout/1, checkin/2, run/2, info/1]).
-export([init/1, handle_continue/2, handle_call/3, handle_cast/2, handle_info/2]).

-record(state, {sup, size, idle = [], busy = #{}, waiting = queue:new()}).

start_link(Sup, Size) ->
    gen_server:start_link(?MODULE, [Sup, Size], []).

checkout(Pool) ->
    gen_server:call(Pool, checkout, infinity).

checkin(Pool, Worker) ->
    gen_server:cast(Pool, {checkin, Worker}).

info(Pool) ->
    gen_server:call(Pool, info).

run(Pool, Job) ->
    {ok, Worker} = checkout(Pool),
    try
        pool_worker:work(Worker, Job)
    after
        checkin(Pool, Worker)
    end.

init([Sup, Size]) ->
    {ok, #state{sup = Sup, size = Size}, {continue, fill}}.

handle_continue(fill, S = #state{sup = Sup, size = Size}) ->
    {noreply, S#state{idle = [new_worker(Sup) || _ <- lists:seq(1, Size)]}}.

handle_call(checkout, From, S = #state{idle = [], waiting = Waiting}) ->
    {noreply, S#state{waiting = queue:in(From, Waiting)}};
handle_call(checkout, {Client, _}, S = #state{idle = [Worker | Idle]}) ->
    {reply, {ok, Worker}, lend(Worker, Client, S#state{idle = Idle})};
handle_call(info, _From, S) ->
    {reply, {length(S#state.idle), map_size(S#state.busy), queue:len(S#state.waiting)}, S}.

handle_cast({checkin, Worker}, S = #state{busy = Busy}) ->
    case maps:take(Worker, Busy) of
        {Ref, Busy1} ->
            demonitor(Ref, [flush]),
            {noreply, release(Worker, S#state{busy = Busy1})};
        error ->
            {noreply, S}
    end.

handle_info({'DOWN', Ref, process, Pid, _Why}, S = #state{busy = Busy, idle = Idle}) ->
    case [W || {W, R} <- maps:to_list(Busy), R =:= Ref] of
        [Worker] ->
            {noreply, release(Worker, S#state{busy = maps:remove(Worker, Busy)})};
        [] ->
            S1 = S#state{busy = maps:remove(Pid, Busy), idle = lists:delete(Pid, Idle)},
            {noreply, release(new_worker(S#state.sup), S1)}
    end.

new_worker(Sup) ->
    {ok, Pid} = supervisor:start_child(Sup, [self()]),
    monitor(process, Pid),
    Pid.

lend(Worker, Client, S = #state{busy = Busy}) ->
    S#state{busy = Busy#{Worker => monitor(process, Client)}}.

release(Worker, S) ->
    case queue:out(S#state.waiting) of
        {{value, {Client, _} = From}, Waiting} ->
            gen_server:reply(From, {ok, Worker}),
            lend(Worker, Client, S#state{waiting = Waiting});
        {empty, _} ->
            S#state{idle = [Worker | S#state.idle]}
    end.
