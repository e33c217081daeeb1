%% Since OTP 26

-public_type dynamic() = any().

%% Since OTP 28

-abstype processes_iter_ref() = any().

processes_iterator() -> processes_iter_ref().
processes_next(processes_iter_ref()) -> {pid(), processes_iter_ref()} + none.
exit(pid() + port() + reference(), any(), [priority]) -> true.
link(pid() + port(), [priority]) -> true.
hibernate() -> ok.

%% Since OTP 29

exit_signal(pid() + port() + reference(), any(), [priority]) -> true.
is_integer(any(), integer(), integer()) -> boolean().
is_record(any()) -> boolean().
