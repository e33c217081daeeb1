%% A vending machine: a supervisor, a gen_statem that takes coins, and a server that owns the stock table.
-module(vending_sup).
-behaviour(supervisor).
-export([start_link/1, init/1]).

start_link(Shelves) ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, Shelves).

init(Shelves) ->
    Stock = #{id => stock, start => {vending_stock, start_link, [Shelves]}},
    Machine = #{id => machine, start => {vending_machine, start_link, []}},
    {ok, {#{strategy => rest_for_one}, [Stock, Machine]}}.
