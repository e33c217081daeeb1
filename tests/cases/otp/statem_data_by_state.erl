%% Each state has data of its own.
-module(statem_data_by_state).
-behaviour(gen_statem).
-export([start/0, total/0, init/1, callback_mode/0, idle/3, counting/3]).
start() -> gen_statem:start({local, ?MODULE}, ?MODULE, [], []).
total() -> {ok, N} = gen_statem:call(?MODULE, total), N. % expect error: unmatched-value
callback_mode() -> state_functions.
init([]) -> {ok, idle, nothing}.
idle(cast, start, _) -> {next_state, counting, 0};
idle(cast, peek, Data) -> {keep_state, length(Data)}. % expect error: bad-argument
counting(cast, add, N) -> {keep_state, N + 1};
counting({call, From}, total, N) -> {next_state, idle, nothing, [{reply, From, {total, N}}]}.
