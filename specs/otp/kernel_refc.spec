%% The protocol of OTP 25's kernel_refc (in kernel): a gen_server that counts which processes
%% want a resource switched on.
-module(kernel_refc).

%% The reply says whether the resource was on before.
+call = ({scheduler_wall_time, pid(), boolean()} -> boolean()).
+mbox = erlang:down_message().

%% OTP's own specs give the state as a type variable, which would stand for every type.
-type state() = #{scheduler_wall_time := #{pid() => {int(), reference()}}}.

init([]) -> {ok, state()}.
handle_call(dynamic(), gen_server:from(), state()) -> {reply, dynamic(), state()}.
handle_info(dynamic(), state()) -> {noreply, state()}.
