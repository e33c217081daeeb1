%% Since OTP 26

ensure_all_started(atom() + [atom()], restart_type(), serial + concurrent) -> {ok, [atom()]} + {error, any()}.
get_supervisor(atom()) -> {ok, pid()} + undefined.
