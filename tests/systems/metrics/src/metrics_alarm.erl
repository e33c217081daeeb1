%% An event handler that raises an alarm while a metric is over its limit.
-module(metrics_alarm).
-behaviour(gen_event).
-export([install/1, raised/0, set_limit/2, silence/0]).
-export([init/1, handle_event/2, handle_call/2]).

-record(alarms, {limits, raised = []}).

install(Limits) ->
    gen_event:add_handler(metrics_events, ?MODULE, Limits).

raised() ->
    gen_event:call(metrics_events, ?MODULE, raised).

set_limit(Name, Limit) ->
    gen_event:call(metrics_events, ?MODULE, {set_limit, Name, Limit}).

silence() ->
    gen_event:sync_notify(metrics_events, silence).

init(Limits) ->
    {ok, #alarms{limits = Limits}}.

handle_event({level, Name, Level}, #alarms{limits = Limits, raised = Raised} = Alarms) ->
    case Limits of
        #{Name := Limit} when Level > Limit -> {ok, Alarms#alarms{raised = ordsets:add_element(Name, Raised)}};
        #{} -> {ok, Alarms#alarms{raised = ordsets:del_element(Name, Raised)}}
    end;
handle_event(silence, Alarms) ->
    {ok, Alarms#alarms{raised = []}}.

handle_call(raised, Alarms) ->
    {ok, Alarms#alarms.raised, Alarms};
handle_call({set_limit, Name, Limit}, #alarms{limits = Limits} = Alarms) ->
    {ok, ok, Alarms#alarms{limits = Limits#{Name => Limit}}}.
