-module(erl_anno).

%% Since OTP 28

set_end_location(erl_anno:location(), erl_anno:anno()) -> erl_anno:anno().
