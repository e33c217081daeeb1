%% Since OTP 26

tc(module(), atom(), [any()], erlang:time_unit()) -> {non_neg_integer(), any()}.
apply_repeatedly(time(), module(), atom(), [any()]) -> started().

%% Since OTP 27

apply_after(time(), fun() -> any() end) -> started().
apply_after(time(), function(), [any()]) -> started().
apply_interval(time(), fun() -> any() end) -> started().
apply_interval(time(), function(), [any()]) -> started().
apply_repeatedly(time(), fun() -> any() end) -> started().
apply_repeatedly(time(), function(), [any()]) -> started().
