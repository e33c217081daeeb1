-module(disk_log).

%% Since OTP 26

next_file(any()) -> ok + {error, any()}.
