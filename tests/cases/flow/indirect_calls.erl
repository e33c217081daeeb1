%% level: default
%% A module, a function and a list of arguments are a call, wherever OTP makes it.
-module(indirect_calls).
-export([far/1, later/0, refill/1]).

far(Node) -> rpc:call(Node, ?MODULE, refill, [tank, 3]). % expect warning: undefined-function
later() -> timer:apply_after(10, ?MODULE, refill, [tank]). % expect error: unmatched-value

refill({tank, Litres}) -> Litres.
