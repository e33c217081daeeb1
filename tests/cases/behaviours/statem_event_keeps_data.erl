%% An event is run with the data that its state has, and so stays out of the shared clauses.
-module(statem_event_keeps_data).
-behaviour(gen_statem).
-export([start_link/0, add/1, init/1, callback_mode/0, idle/3]).

-record(data, {count = 0}).

start_link() -> gen_statem:start_link({local, ?MODULE}, ?MODULE, [], []).
add(N) -> gen_statem:cast(?MODULE, {add, N}).

callback_mode() -> state_functions.
init([]) -> {ok, idle, #data{}}.

idle(cast, {add, N}, #data{}) -> {keep_state_and_data, [{next_event, internal, {count, N}}]};
idle(internal, {count, N}, #data{count = Count}) -> {keep_state, #data{count = Count + N}};
idle(Type, Event, Data) -> common(Type, Event, Data).

common({call, From}, count, #data{count = Count}) -> {keep_state_and_data, [{reply, From, Count}]}.
