-module(application).

-public_type start_type() = normal + {takeover, node()} + {failover, node()}.
-public_type restart_type() = permanent + transient + temporary.

-type outcome() = ok + {error, any()}.
-type env_option() = {timeout, timeout()} + {persistent, boolean()}.
%% OTP declares an atom, but compound keys work and are in use.
-type key() = atom() + tuple().
-type summary() = {atom(), string(), string()}.

-callback start(start_type(), term()) -> {ok, pid()} | {ok, pid(), term()} | {error, term()}.
-callback stop(term()) -> term().

load(atom() + {application, atom(), [{atom(), any()}]}) -> outcome().
unload(atom()) -> outcome().
start(atom()) -> outcome().
start(atom(), restart_type()) -> outcome().
ensure_started(atom()) -> outcome().
ensure_started(atom(), restart_type()) -> outcome().
ensure_all_started(atom() + [atom()]) -> {ok, [atom()]} + {error, any()}.
ensure_all_started(atom() + [atom()], restart_type()) -> {ok, [atom()]} + {error, any()}.
stop(atom()) -> outcome().

get_env(key()) -> {ok, any()} + undefined.
get_env(atom(), key()) -> {ok, any()} + undefined.
get_env(atom(), key(), any()) -> any().
get_all_env() -> [{atom() + erlang:unsure(tuple()), any()}].
get_all_env(atom()) -> [{atom() + erlang:unsure(tuple()), any()}].
set_env([{atom(), [{atom(), any()}]}]) -> ok.
set_env([{atom(), [{atom(), any()}]}], [env_option()]) -> ok.
set_env(atom(), key(), any()) -> ok.
set_env(atom(), key(), any(), [env_option()]) -> ok.
unset_env(atom(), key()) -> ok.
unset_env(atom(), key(), [env_option()]) -> ok.

get_application() -> {ok, atom()} + undefined.
get_application(pid() + module()) -> {ok, atom()} + undefined.
get_key(atom()) -> {ok, any()} + undefined.
get_key(atom(), atom()) -> {ok, any()} + undefined.
loaded_applications() -> [summary()].
which_applications() -> [summary()].
which_applications(timeout()) -> [summary()].
