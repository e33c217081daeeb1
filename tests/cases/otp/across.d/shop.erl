-module(shop).
-export([by_name/0, by_pid/0, through_api/0, wrong_part/0, right/0]).
by_name() -> gen_server:call(stock, {fnid, apple}). % expect warning: bad-message
by_pid() ->
    {ok, Pid} = stock:start_private(),
    gen_server:cast(Pid, {add, apple}). % expect warning: bad-message
through_api() ->
    {ok, N} = stock:find(apple), % expect error: unmatched-value
    N.
wrong_part() -> gen_server:cast(stock, {add, apple, many}). % expect error: bad-argument
right() -> {found, N} = gen_server:call(stock, {find, apple}), N.
