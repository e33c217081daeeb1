-module(gen_server).

-abstype reply_tag() = any().
-abstype request_id() = any().
-abstype request_id_collection() = map().
-public_type from() = {pid(), reply_tag()}.
-public_type server_name() = {local, atom()} + {global, any()} + {via, module(), any()}.
-public_type server_ref() = pid() + atom() + {atom(), node()} + {global, any()} + {via, module(), any()}.
-public_type start_opt() = {timeout, timeout()} + {spawn_opt, [erlang:spawn_opt_option()]}
                         + enter_loop_opt().
-public_type enter_loop_opt() = {hibernate_after, timeout()} + {debug, [any()]}.
-public_type start_ret() = {ok, pid()} + ignore + {error, any()}.
-public_type start_mon_ret() = {ok, {pid(), reference()}} + ignore + {error, any()}.
-public_type format_status() = #{state => any(), message => any(), reason => any(), log => [any()]}.
-public_type action() = timeout() + hibernate + {continue, any()}
                      + {timeout + hibernate, integer() + infinity, any()}
                      + {timeout + hibernate, integer() + infinity, any(), {abs, boolean()} + [{abs, boolean()}]}.

%% `ignore` comes only from an init/1 that returns it.
-type started(Server) = {ok, Server} + {error, any()} + erlang:unsure(ignore).
-type no_reply() = {noreply, any()} + {noreply, any(), action()} + {stop, any(), any()}.
-type response() = {reply, any()} + {error, {any(), server_ref()}}.
-type deadline() = timeout() + {abs, integer()}.

%% Callbacks

-callback init(term()) ->
    {ok, term()} | {ok, term(), action()} | {stop, term()} | {error, term()} | ignore.
-callback handle_call(term(), from(), term()) ->
    {reply, term(), term()} | {reply, term(), term(), action()} | {stop, term(), term(), term()} | no_reply().
-callback handle_cast(term(), term()) -> no_reply().
-callback handle_info(term(), term()) -> no_reply().
-callback handle_continue(term(), term()) -> no_reply().
-callback terminate(term(), term()) -> term().
-callback code_change(term(), term(), term()) -> {ok, term()} | {error, term()}.
-callback format_status(format_status()) -> format_status().
-callback format_status(normal | terminate, [term()]) -> term().

%% Starting and stopping

start(module(), any(), [start_opt()]) -> started(pid()).
start(server_name(), module(), any(), [start_opt()]) -> started(pid()).
start_link(module(), any(), [start_opt()]) -> started(pid()).
start_link(server_name(), module(), any(), [start_opt()]) -> started(pid()).
start_monitor(module(), any(), [start_opt()]) -> started({pid(), reference()}).
start_monitor(server_name(), module(), any(), [start_opt()]) -> started({pid(), reference()}).
enter_loop(module(), [start_opt()], any()) -> none().
enter_loop(module(), [start_opt()], any(), server_name() + pid() + action()) -> none().
enter_loop(module(), [start_opt()], any(), server_name() + pid(), action()) -> none().
stop(server_ref()) -> ok.
stop(server_ref(), any(), timeout()) -> ok.

%% Requests

call(server_ref(), any()) -> any().
call(server_ref(), any(), timeout()) -> any().
cast(server_ref(), any()) -> ok.
reply({pid(), any()}, any()) -> ok.
abcast(atom(), any()) -> abcast.
abcast([node()], atom(), any()) -> abcast.
multi_call(atom(), any()) -> {[{node(), any()}], [node()]}.
multi_call([node()], atom(), any()) -> {[{node(), any()}], [node()]}.
multi_call([node()], atom(), any(), timeout()) -> {[{node(), any()}], [node()]}.
send_request(server_ref(), any()) -> request_id().
check_response(any(), request_id()) -> response() + no_reply.
receive_response(request_id(), infinity) -> response();
                (request_id(), deadline()) -> response() + timeout.
wait_response(request_id(), infinity) -> response();
             (request_id(), deadline()) -> response() + timeout.
