%% Since OTP 26

init_fail(any(), exception()) -> none().
init_fail(pid(), any(), exception()) -> none().

%% Since OTP 27

get_label(pid()) -> any().
set_label(any()) -> ok.
