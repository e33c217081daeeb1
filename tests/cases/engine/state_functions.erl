-module(state_functions).
-export([start/0, init/1, callback_mode/0, locked/3, open/3, helper/3]).

start() -> gen_statem:start(?MODULE, [], []).

callback_mode() -> state_functions.

init([]) -> {ok, locked, 0}.

locked(cast, coin, Coins) -> {next_state, open, Coins + 1}.

open(cast, push, Coins) -> {next, locked, Coins}. % expect error: bad-return

helper(A, B, C) -> {A, B, C}.
