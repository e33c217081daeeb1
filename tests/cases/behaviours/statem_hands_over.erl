%% level: default
%% The next state belongs to the module that takes over.
-module(statem_hands_over).
-behaviour(gen_statem).
-export([init/1, callback_mode/0, hello/3]).
callback_mode() -> state_functions.
init([]) -> {ok, hello, 0}.
hello(cast, upgrade, Data) -> {next_state, greeting, Data, [{change_callback_module, newer}]}.
