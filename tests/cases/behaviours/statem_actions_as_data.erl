%% level: default
-module(statem_actions_as_data).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, idle/3]).

callback_mode() -> state_functions.
init(Data) -> {ok, idle, Data}.

idle({call, From}, ping, _) -> {keep_state, [{reply, From, pong}]}; % expect warning: bad-return
idle({call, From}, read, Data) -> {keep_state, Data, [{reply, From, Data}]}.
