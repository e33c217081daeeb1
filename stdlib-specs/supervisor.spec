-module(supervisor).

-public_type sup_name() = gen_server:server_name().
-public_type sup_ref() = gen_server:server_ref().
-public_type strategy() = one_for_one + one_for_all + rest_for_one + simple_one_for_one.
-public_type auto_shutdown() = never + any_significant + all_significant.
-public_type sup_flags() = #{strategy => strategy(), intensity => non_neg_integer(), period => pos_integer(),
                             auto_shutdown => auto_shutdown(), hibernate_after => timeout()}
                         + {strategy(), non_neg_integer(), pos_integer()}.
-public_type child() = pid() + undefined.
-public_type child_id() = any().
-public_type mfargs() = {module(), atom(), [any()] + undefined}.
-public_type restart() = permanent + transient + temporary.
-public_type shutdown() = timeout() + brutal_kill.
-public_type worker() = worker + supervisor.
-public_type modules() = [module()] + dynamic.
-public_type child_spec() = #{id := child_id(), start := mfargs(), restart => restart(),
                              significant => boolean(), shutdown => shutdown(), type => worker(),
                              modules => modules()}
                          + {child_id(), mfargs(), restart(), shutdown(), worker(), modules()}.
-public_type startlink_err() = any().
-public_type startlink_ret() = {ok, pid()} + ignore + {error, startlink_err()}.
-public_type startchild_err() = any().
-public_type startchild_ret() = {ok, pid()} + {error, startchild_err()} + erlang:unsure({ok, undefined} + {ok, child(), any()}).

%% The unsure results come only from a callback or a start function that asks for them.
-type started() = {ok, pid()} + {error, any()} + erlang:unsure(ignore).
-type child_started() = {ok, pid()} + {error, any()} + erlang:unsure({ok, undefined} + {ok, child(), any()}).
-type child_row() = {child_id(), child() + restarting, worker(), modules()}.

-callback init(term()) -> {ok, {sup_flags(), [child_spec()]}} | ignore.

start_link(module(), any()) -> started().
start_link(sup_name(), module(), any()) -> started().
start_child(sup_ref(), child_spec() + [any()]) -> child_started().
restart_child(sup_ref(), child_id()) -> child_started().
terminate_child(sup_ref(), any()) -> ok + {error, not_found + erlang:unsure(simple_one_for_one)}.
delete_child(sup_ref(), child_id()) ->
    ok + {error, running + restarting + not_found + erlang:unsure(simple_one_for_one)}.
get_childspec(sup_ref(), any()) -> {ok, map()} + {error, not_found}.
which_children(sup_ref()) -> [child_row()].
count_children(sup_ref()) -> [{specs + active + supervisors + workers, non_neg_integer()}].
check_childspecs([any()]) -> ok + {error, any()}.
