%% Since OTP 28

which_child(sup_ref(), any()) -> {ok, child_row()} + {error, not_found + erlang:unsure(simple_one_for_one)}.

%% Since OTP 29

stop(sup_ref()) -> ok.
stop(sup_ref(), any(), timeout()) -> ok.
