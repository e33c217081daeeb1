-module(vending_sup).

start_link([vending_stock:shelf()]) -> supervisor:startlink_ret().
init([vending_stock:shelf()]) -> {ok, {supervisor:sup_flags(), [supervisor:child_spec()]}}.
