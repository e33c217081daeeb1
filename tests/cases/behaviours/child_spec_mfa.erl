%% level: default
-module(child_spec_mfa).
-behaviour(supervisor).
-export([init/1]).
init([]) -> {ok, {#{}, [#{id => e, start => {gen_event, strat_link, []}}]}}. % expect error: undefined-function
