-module(farm_queue).
-behaviour(gen_server).

-export([start_link/1, submit/1, await/1, finished/2, load/0]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

-include("farm.hrl").
-define(SERVER, ?MODULE).

start_link(Limit) ->
    gen_server:start_link({local, ?SERVER}, ?MODULE, #{limit => Limit}, []).

submit(Task) -> gen_server:call(?SERVER, {submit, Task}).
await(Id) -> gen_server:call(?SERVER, {await, Id}, infinity).
load() -> gen_server:call(?SERVER, load).
finished(Id, Result) -> gen_server:cast(?SERVER, {finished, Id, Result}).

init(#{limit := Limit}) ->
    {ok, #{limit => Limit, next => 1, queue => queue:new(), running => #{}, results => #{}, waiters => #{}}}.

handle_call({submit, Task}, _From, #{next := Id, queue := Queue} = State) ->
    self() ! dispatch,
    {reply, {ok, Id}, State#{next := Id + 1, queue := queue:in(#job{id = Id, task = Task}, Queue)}};
handle_call({await, Id}, From, #{results := Results, waiters := Waiters} = State) ->
    case maps:find(Id, Results) of
        {ok, Result} -> {reply, Result, State};
        error -> {noreply, State#{waiters := Waiters#{Id => From}}}
    end;
handle_call(load, _From, #{running := Running, queue := Queue} = State) ->
    {reply, #{running => map_size(Running), queued => queue:len(Queue)}, State}.

handle_cast({finished, Id, Result}, State) ->
    {noreply, settle(Id, {done, Result}, State)}.

handle_info(dispatch, #{running := Running, limit := Limit} = State) when map_size(Running) >= Limit ->
    {noreply, State};
handle_info(dispatch, #{queue := Queue, running := Running} = State) ->
    case queue:out(Queue) of
        {{value, Job}, Rest} ->
            {ok, Pid} = farm_hand_sup:hire(Job),
            Ref = erlang:monitor(process, Pid),
            farm_hand:go(Pid),
            {noreply, State#{queue := Rest, running := Running#{Ref => Job#job.id}}};
        {empty, _} ->
            {noreply, State}
    end;
handle_info({'DOWN', Ref, process, _, Reason}, #{running := Running} = State) ->
    {Id, Rest} = maps:take(Ref, Running),
    self() ! dispatch,
    case Reason of
        normal -> {noreply, State#{running := Rest}};
        _ -> {noreply, settle(Id, {failed, Reason}, State#{running := Rest})}
    end.

settle(Id, Outcome, #{waiters := Waiters, results := Results} = State) ->
    case maps:take(Id, Waiters) of
        {From, Rest} ->
            gen_server:reply(From, Outcome),
            State#{waiters := Rest};
        error ->
            State#{results := Results#{Id => Outcome}}
    end.
