-module(teller).
-export([open/0, by_name/0, misread/0, misspelt/0]).

open() ->
    {ok, Vault} = gen_server:start_link(vault, [], []),
    gen_server:cast(Vault, {give, 5}),
    gen_server:cast(Vault, {give, five}), % expect error: bad-message
    Vault ! interest,
    Vault ! rates, % expect error: bad-message
    gen_server:call(Vault, balance) + 1.

by_name() -> gen_server:call(vault, balance) + 1.

misread() -> gen_server:call(vault, {take, 1}) + 1. % expect error: bad-argument

misspelt() -> gen_server:call(vault, ballance). % expect error: bad-message
