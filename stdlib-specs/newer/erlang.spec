%% Since OTP 28

exit(pid() + port() + reference(), any(), [priority]) -> true.
link(pid() + port(), [priority]) -> true.
hibernate() -> ok.

%% Since OTP 29

exit_signal(pid() + port() + reference(), any(), [priority]) -> true.
is_integer(any(), integer(), integer()) -> boolean().
is_record(any()) -> boolean().
