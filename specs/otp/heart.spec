%% The messages of OTP 25's heart (in kernel): a registered process with a plain receive loop,
%% which also talks to a port program.
-module(heart).

-type callback() = {module(), atom()}.
-type options() = [check_schedulers].

%% Each request carries the pid of a client that awaits one kind of reply.
-type done() = {heart, ok}.
-type command_set() = done() + {heart, {error, {bad_cmd, string()}}}.
-type callback_set() = done() + {heart, {error, {bad_callback, callback()}}}.
-type options_set() = done() + {heart, {error, {bad_options, options()}}}.
-type command() = {heart, {ok, string()}}.
-type setting(T) = {heart, {ok, T} + none}.
-type cycled() = done() + {heart, {error, no_heart + start_error + stop_error}}.

-type request() = {pid(command_set()), set_cmd, string()}
                + {pid(callback_set()), set_callback, callback()}
                + {pid(options_set()), set_options, options()}
                + {pid(command()), get_cmd}
                + {pid(setting(callback())), get_callback}
                + {pid(setting(options())), get_options}
                + {pid(done()), clear_cmd + clear_callback}
                + {pid(cycled()), cycle}.

%% The server

+mbox(init/2) = request() + {port(), {data, [byte()]}} + erlang:exit_message(pid() + port()).
%% start/0 passes whereis(init) as the parent, which OTP's own spec overlooks may be undefined.
init(pid(), pid() + undefined) -> {no_heart + start_error, pid()}.

%% Its clients. All of them receive in wait/0, which takes the mailbox of its caller.

+mbox(start/0) = {ok + no_heart + start_error, pid()}.
+mbox(set_cmd/1) = command_set().
+mbox(set_callback/2) = callback_set().
+mbox(set_options/1) = options_set().
+mbox(get_cmd/0) = command().
+mbox(get_callback/0) = setting(callback()).
+mbox(get_options/0) = setting(options()).
+mbox(clear_cmd/0) = done().
+mbox(clear_callback/0) = done().
+mbox(cycle/0) = cycled().
