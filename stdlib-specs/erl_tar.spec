-module(erl_tar).

%% With the option `memory` the files are returned instead of written.
extract(any(), [atom() + {atom(), any()}]) -> erlang:unsure(ok + {ok, [{string(), binary()}]}) + {error, any()}.
