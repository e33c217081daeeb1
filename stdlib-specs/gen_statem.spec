-module(gen_statem).

-type name() = gen_server:server_name().
-type options() = [gen_server:start_opt()].
%% `ignore` comes only from an init/1 that returns it.
-type started() = {ok, pid()} + {error, any()} + erlang:unsure(ignore).

start(module(), any(), options()) -> started().
start(name(), module(), any(), options()) -> started().
start_link(module(), any(), options()) -> started().
start_link(name(), module(), any(), options()) -> started().
