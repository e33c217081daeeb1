%% Takes coins and sells. Credit that nobody uses for a minute is forfeited.
-module(vending_machine).
-behaviour(gen_statem).
-export([start_link/0, insert/1, buy/1, refund/0]).
-export([init/1, callback_mode/0, idle/3, paid/3]).

-define(PATIENCE, {state_timeout, 60000, forfeit}).

start_link() ->
    gen_statem:start_link({local, ?MODULE}, ?MODULE, [], []).

insert(Coin) ->
    gen_statem:cast(?MODULE, {coin, Coin}).

buy(Item) ->
    gen_statem:call(?MODULE, {buy, Item}).

refund() ->
    gen_statem:call(?MODULE, refund).

callback_mode() ->
    state_functions.

init([]) ->
    {ok, idle, #{credit => 0}}.

idle(cast, {coin, Coin}, Data) ->
    {next_state, paid, Data#{credit := Coin}, [?PATIENCE]};
idle({call, From}, {buy, _}, _Data) ->
    {keep_state_and_data, [{reply, From, {error, too_little}}]};
idle({call, From}, refund, _Data) ->
    {keep_state_and_data, [{reply, From, {change, 0}}]}.

paid(cast, {coin, Coin}, #{credit := Credit} = Data) ->
    {keep_state, Data#{credit := Credit + Coin}, [?PATIENCE]};
paid({call, From}, {buy, Item}, #{credit := Credit} = Data) ->
    case sell(Item, Credit) of
        {ok, Change} -> {next_state, idle, Data#{credit := 0}, [{reply, From, {change, Change}}]};
        {error, _} = Error -> {keep_state_and_data, [{reply, From, Error}]}
    end;
paid({call, From}, refund, #{credit := Credit} = Data) ->
    {next_state, idle, Data#{credit := 0}, [{reply, From, {change, Credit}}]};
paid(state_timeout, forfeit, Data) ->
    {next_state, idle, Data#{credit := 0}}.

sell(Item, Credit) ->
    case vending_stock:price(Item) of
        {ok, Price} when Price > Credit -> {error, too_little};
        {ok, Price} -> hand_over(Item, Credit - Price);
        {error, _} = Error -> Error
    end.

hand_over(Item, Change) ->
    case vending_stock:take(Item) of
        ok -> {ok, Change};
        {error, _} = Error -> Error
    end.
