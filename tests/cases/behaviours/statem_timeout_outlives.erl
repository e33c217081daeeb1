%% level: default
%% A named timeout goes on running in the next state, unless it has come or is cancelled.
-module(statem_timeout_outlives).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, idle/3, busy/3, paused/3]).

callback_mode() -> [state_functions, state_enter].
init(Data) -> {ok, idle, Data}.

idle(enter, _, _) -> keep_state_and_data;
idle(cast, go, Data) -> {next_state, busy, Data}.

busy(enter, _, _) -> {keep_state_and_data, [{{timeout, slow}, 1000, give_up}]};
busy({timeout, slow}, give_up, Data) -> {next_state, paused, Data};
busy(cast, done, Data) -> {next_state, idle, Data}. % expect warning: bad-message

paused(enter, _, _) -> {keep_state_and_data, [{{timeout, rest}, 1000, over}]};
paused({timeout, rest}, over, Data) -> {next_state, idle, Data};
paused(cast, go, Data) -> {next_state, busy, Data, [{{timeout, rest}, cancel}]}.
