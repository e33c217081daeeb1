%% level: default
-module(stock).
-behaviour(gen_server).
-export([start/0, start_private/0, find/1, init/1, handle_call/3, handle_cast/2]).
start() -> gen_server:start({local, ?MODULE}, ?MODULE, [], []).
start_private() -> gen_server:start(?MODULE, [], []).
find(Item) -> gen_server:call(?MODULE, {find, Item}).
init([]) -> {ok, #{}}.
handle_call({find, Item}, _, Items) -> {reply, {found, maps:get(Item, Items, 0)}, Items}.
handle_cast({add, Item, N}, Items) -> {noreply, Items#{Item => N + 0}}.
