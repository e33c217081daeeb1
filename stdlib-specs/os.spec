-module(os).

cmd(atom() + io_lib:chars()) -> string().
find_executable(string()) -> string() + false.
getenv(string()) -> string() + false.
getenv(string(), Default) -> string() + Default.
putenv(string(), string()) -> true.
unsetenv(string()) -> true.
getpid() -> string().
type() -> {unix + win32, atom()}.
system_time() -> erlang:unsure(integer()).
system_time(erlang:time_unit()) -> erlang:unsure(integer()).
timestamp() -> erlang:timestamp().
