-module(os).

%% Nested text, such as that of io_lib:format, is flattened.
-type text() = io_lib:chars().

cmd(atom() + text()) -> string().
find_executable(file:name()) -> string() + false.
getenv(text()) -> string() + false.
getenv(text(), Default) -> string() + Default.
putenv(text(), text()) -> true.
unsetenv(text()) -> true.
getpid() -> string().
type() -> {unix + win32, atom()}.
system_time() -> erlang:unsure(integer()).
system_time(erlang:time_unit()) -> erlang:unsure(integer()).
timestamp() -> erlang:timestamp().
