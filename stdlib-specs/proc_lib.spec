-module(proc_lib).

-public_type spawn_option() = erlang:spawn_opt_option().
-public_type start_spawn_option() = erlang:plain_spawn_option().

-type thunk() = fun() -> any() end.
-type process() = pid() + atom() + {atom(), node()}.
-public_type exception() = {error + exit + throw, any()} + {error + exit + throw, any(), [tuple()]}.

spawn(thunk()) -> pid().
spawn(node(), thunk()) -> pid().
spawn(module(), atom(), [any()]) -> pid().
spawn(node(), module(), atom(), [any()]) -> pid().
spawn_link(thunk()) -> pid().
spawn_link(node(), thunk()) -> pid().
spawn_link(module(), atom(), [any()]) -> pid().
spawn_link(node(), module(), atom(), [any()]) -> pid().
spawn_opt(thunk(), [start_spawn_option()]) -> pid();
         (thunk(), [spawn_option()]) -> {pid(), reference()}.
spawn_opt(node(), thunk(), [start_spawn_option()]) -> pid();
         (node(), thunk(), [spawn_option()]) -> {pid(), reference()}.
spawn_opt(module(), atom(), [any()], [start_spawn_option()]) -> pid();
         (module(), atom(), [any()], [spawn_option()]) -> {pid(), reference()}.
spawn_opt(node(), module(), atom(), [any()], [start_spawn_option()]) -> pid();
         (node(), module(), atom(), [any()], [spawn_option()]) -> {pid(), reference()}.

%% These return whatever the new process gives to init_ack.
start(module(), atom(), [any()]) -> any().
start(module(), atom(), [any()], timeout()) -> any().
start(module(), atom(), [any()], timeout(), [start_spawn_option()]) -> any().
start_link(module(), atom(), [any()]) -> any().
start_link(module(), atom(), [any()], timeout()) -> any().
start_link(module(), atom(), [any()], timeout(), [start_spawn_option()]) -> any().
start_monitor(module(), atom(), [any()]) -> {any(), reference()}.
start_monitor(module(), atom(), [any()], timeout()) -> {any(), reference()}.
start_monitor(module(), atom(), [any()], timeout(), [start_spawn_option()]) -> {any(), reference()}.

init_ack(any()) -> ok.
init_ack(pid(), any()) -> ok.
hibernate(module(), atom(), [any()]) -> none().
stop(process()) -> ok.
stop(process(), any(), timeout()) -> ok.
