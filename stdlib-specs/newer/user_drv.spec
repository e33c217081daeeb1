-module(user_drv).

%% Since OTP 26

start_shell() -> ok + {error, any()}.
start_shell(map()) -> ok + {error, any()}.
whereis_group() -> pid() + undefined.
