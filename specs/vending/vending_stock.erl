%% Owns the table of shelves. Any process may read it, and only this server writes it.
-module(vending_stock).
-behaviour(gen_server).
-export([start_link/1, price/1, take/1, refill/2]).
-export([init/1, handle_call/3, handle_cast/2]).

start_link(Shelves) ->
    gen_server:start_link({local, ?MODULE}, ?MODULE, Shelves, []).

price(Item) ->
    case ets:lookup(vending_stock, Item) of
        [{_, Price, _}] -> {ok, Price};
        [] -> {error, unknown_item}
    end.

take(Item) ->
    gen_server:call(?MODULE, {take, Item}).

refill(Item, Count) ->
    gen_server:cast(?MODULE, {refill, Item, Count}).

init(Shelves) ->
    ets:new(vending_stock, [named_table, protected]),
    ets:insert(vending_stock, Shelves),
    {ok, no_state}.

handle_call({take, Item}, _From, State) ->
    case ets:lookup(vending_stock, Item) of
        [{_, Price, Left}] when Left > 0 ->
            ets:insert(vending_stock, {Item, Price, Left - 1}),
            {reply, ok, State};
        _ ->
            {reply, {error, sold_out}, State}
    end.

handle_cast({refill, Item, Count}, State) ->
    ets:update_element(vending_stock, Item, {3, Count}),
    {noreply, State}.
