%% Runs jobs when they are due, a few at a time, and retries those that crash.
-module(sched_server).
-behaviour(gen_server).
-export([start_link/1, submit/2, wait/1, resize/1, load/0]).
-export([init/1, handle_continue/2, handle_call/3, handle_cast/2, handle_info/2]).

-define(ATTEMPTS, 2).
-define(RETRY_MS, 10).

start_link(Slots) ->
    gen_server:start_link({local, ?MODULE}, ?MODULE, [Slots], []).

submit(Work, Delay) when is_function(Work, 0), is_integer(Delay) ->
    gen_server:call(?MODULE, {submit, Work, Delay}).

wait(Id) ->
    gen_server:call(?MODULE, {wait, Id}, infinity).

resize(Slots) when is_integer(Slots) ->
    gen_server:cast(?MODULE, {resize, Slots}).

load() ->
    {Running, Due} = gen_server:call(?MODULE, load),
    Running + Due.

init([Slots]) ->
    process_flag(trap_exit, true),
    State = #{slots => Slots, next => 1, due => queue:new(), running => #{}, waiters => #{}},
    {ok, State, {continue, create_table}}.

handle_continue(create_table, State) ->
    ok = sched_jobs:create(),
    {noreply, State};
handle_continue(dispatch, State) ->
    {noreply, dispatch(State)}.

handle_call({submit, Work, Delay}, _From, #{next := Id} = State) ->
    ok = sched_jobs:add(Id, Work),
    erlang:send_after(Delay, self(), {due, Id}),
    {reply, {ok, Id}, State#{next := Id + 1}};
handle_call({wait, Id}, From, #{waiters := Waiters} = State) ->
    case sched_jobs:status(Id) of
        unknown -> {reply, {error, unknown_job}, State};
        {_, _} = Outcome -> {reply, Outcome, State};
        _ -> {noreply, State#{waiters := Waiters#{Id => [From | maps:get(Id, Waiters, [])]}}}
    end;
handle_call(load, _From, #{running := Running, due := Due} = State) ->
    {reply, {map_size(Running), queue:len(Due)}, State}.

handle_cast({resize, Slots}, State) ->
    {noreply, State#{slots := Slots}, {continue, dispatch}}.

handle_info({due, Id}, #{due := Due} = State) ->
    {noreply, State#{due := queue:in(Id, Due)}, {continue, dispatch}};
handle_info(poll, State) ->
    {noreply, State, {continue, dispatch}};
handle_info({result, Id, Value}, State) ->
    sched_breaker:report(success),
    {noreply, finish(Id, {done, Value}, State)};
handle_info({'EXIT', Runner, Reason}, #{running := Running} = State) ->
    {Id, Rest} = maps:take(Runner, Running),
    {noreply, ended(Id, Reason, State#{running := Rest}), {continue, dispatch}}.

dispatch(#{running := Running, slots := Slots} = State) when map_size(Running) >= Slots ->
    State;
dispatch(#{due := Due} = State) ->
    case queue:out(Due) of
        {empty, _} -> State;
        {{value, Id}, Rest} -> try_start(Id, Rest, State)
    end.

try_start(Id, Rest, #{running := Running} = State) ->
    case sched_breaker:ask() of
        go ->
            ok = sched_jobs:set_status(Id, running),
            Runner = sched_runner:start_link(self(), Id),
            dispatch(State#{due := Rest, running := Running#{Runner => Id}});
        {hold, Millis} ->
            erlang:send_after(Millis, self(), poll),
            State
    end.

ended(_Id, normal, State) ->
    State;
ended(Id, Reason, State) ->
    sched_breaker:report(failure),
    case sched_jobs:count_attempt(Id) < ?ATTEMPTS of
        true ->
            ok = sched_jobs:set_status(Id, waiting),
            erlang:send_after(?RETRY_MS, self(), {due, Id}),
            State;
        false ->
            finish(Id, {failed, Reason}, State)
    end.

finish(Id, Outcome, #{waiters := Waiters} = State) ->
    ok = sched_jobs:set_status(Id, Outcome),
    lists:foreach(fun(From) -> gen_server:reply(From, Outcome) end, maps:get(Id, Waiters, [])),
    State#{waiters := maps:remove(Id, Waiters)}.
