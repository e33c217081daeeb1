%% A circuit breaker. After too many failures it holds jobs back, then lets them through on trial.
-module(sched_breaker).
-behaviour(gen_statem).
-export([start_link/2, ask/0, report/1, state/0]).
-export([init/1, callback_mode/0, handle_event/4]).

-record(data, {limit, pause, failures = 0}).

start_link(Limit, Pause) ->
    gen_statem:start_link({local, ?MODULE}, ?MODULE, {Limit, Pause}, []).

ask() ->
    gen_statem:call(?MODULE, ask).

report(Result) ->
    gen_statem:cast(?MODULE, {report, Result}).

state() ->
    gen_statem:call(?MODULE, state).

callback_mode() ->
    handle_event_function.

init({Limit, Pause}) ->
    {ok, closed, #data{limit = Limit, pause = Pause}}.

handle_event({call, From}, ask, open, #data{pause = Pause}) ->
    {keep_state_and_data, [{reply, From, {hold, Pause}}]};
handle_event({call, From}, ask, _State, _Data) ->
    {keep_state_and_data, [{reply, From, go}]};
handle_event({call, From}, state, State, _Data) ->
    {keep_state_and_data, [{reply, From, State}]};
handle_event(cast, {report, _}, open, _Data) ->
    keep_state_and_data;
handle_event(cast, {report, success}, _State, Data) ->
    {next_state, closed, Data#data{failures = 0}};
handle_event(cast, {report, failure}, closed, #data{failures = N, limit = Limit} = Data) when N + 1 < Limit ->
    {keep_state, Data#data{failures = N + 1}, [{{timeout, forgive}, 5000, 1}]};
handle_event(cast, {report, failure}, _State, _Data) ->
    {keep_state_and_data, [{next_event, internal, trip}]};
handle_event(internal, trip, _State, #data{pause = Pause} = Data) ->
    {next_state, open, Data#data{failures = 0}, [{state_timeout, Pause, retry}]};
handle_event(state_timeout, retry, open, Data) ->
    {next_state, trial, Data, [{timeout, 5000, quiet}]};
handle_event(timeout, quiet, trial, Data) ->
    {next_state, closed, Data};
handle_event({timeout, forgive}, Count, _State, #data{failures = N} = Data) ->
    {keep_state, Data#data{failures = max(0, N - Count)}}.
