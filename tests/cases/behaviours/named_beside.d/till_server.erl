-module(till_server).
-behaviour(gen_server).
-export([start_link/1, init/1, handle_call/3, handle_cast/2]).

-define(SERVER, till).

-spec start_link(integer()) -> term().
start_link(Float) -> gen_server:start_link({local, ?SERVER}, ?MODULE, Float, []).

init(Float) ->
    ets:new(sales, [named_table]),
    {ok, Float}.

handle_call({sell, Item, Price}, _, Total) ->
    ets:insert(sales, {Item, Price, erlang:system_time()}),
    {reply, ok, Total + Price}.

handle_cast(_, Total) -> {noreply, Total}.
