%% level: default
%% A server, a supervisor and a table are found by their names, with no declaration.
-module(shop).
-export([open/0, sell/2, give/1, price/1, time/1]).

open() -> supervisor:start_child(tills, []). % expect warning: undefined-function

sell(Item, Price) -> gen_server:call(till, {sell, Item, Price}).
give(Item) -> gen_server:call(till, {sell, Item}). % expect warning: bad-message

price(Item) ->
    case ets:lookup(sales, Item) of
        [{_, Price}] -> Price; % expect error: dead-clause
        [] -> 0
    end.

time(Item) -> ets:lookup_element(sales, Item, 3).
