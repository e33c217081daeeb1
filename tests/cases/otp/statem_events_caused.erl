%% level: default
-module(statem_events_caused).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, idle/3, busy/3]).
callback_mode() -> state_functions.
init([]) -> {ok, idle, 0, [{next_event, internal, warm_up}]}.
idle(internal, warm_up, N) -> {keep_state, N};
idle(cast, a, N) -> {next_state, busy, N, [{state_timeout, 10, done}]};
idle(cast, b, N) -> {next_state, busy, N, [{state_timeout, 10, finished}]}; % expect warning: bad-message
idle(cast, c, N) -> {next_state, busy, N, 10}; % expect warning: bad-message
idle(cast, d, N) -> {keep_state, N, [{{timeout, watch}, 10, look}]};
idle(cast, e, N) -> {keep_state, N, {{timeout, wacth}, 10, look}}; % expect warning: bad-message
idle(cast, f, N) -> {next_state, busy, N, [{state_timeout, infinity, never}]};
idle(Type, Event, N) -> common(Type, Event, N).
busy(state_timeout, done, N) -> {next_state, idle, N + 1};
busy(Type, Event, N) -> common(Type, Event, N).
common({timeout, watch}, look, _) -> keep_state_and_data;
common({call, _}, count, _) -> keep_state_and_data; % expect warning: bad-return
common({call, _}, later, _) -> {keep_state_and_data, [postpone]};
common(_, _, _) -> keep_state_and_data.
