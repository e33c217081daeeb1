%% Opens lots, finds them for bidders, and keeps the commission on what they fetch.
-module(auction_house).
-behaviour(gen_server).
-export([start_link/1, open/3, bid/3, await/1, earnings/0, settle/2]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

-record(state, {percent, next_id = 1, lots = #{}, results = #{}, waiting = [], earned = 0}).

start_link(Percent) ->
    gen_server:start_link({local, ?MODULE}, ?MODULE, Percent, []).

open(Title, Reserve, Millis) ->
    gen_server:call(?MODULE, {open, #{title => Title, reserve => Reserve, millis => Millis}}).

bid(Id, Bidder, Amount) ->
    case gen_server:call(?MODULE, {find, Id}) of
        {ok, Lot} -> auction_lot:bid(Lot, Bidder, Amount);
        error -> {error, no_such_lot}
    end.

await(Id) ->
    gen_server:call(?MODULE, {await, Id}, infinity).

earnings() ->
    gen_server:call(?MODULE, earnings).

settle(Id, Result) ->
    gen_server:cast(?MODULE, {settle, Id, Result}).

init(Percent) ->
    ok = auction_feed:subscribe(),
    {ok, #state{percent = Percent}}.

handle_call({open, Terms}, _From, #state{next_id = Id, lots = Lots} = State) ->
    {ok, Lot} = auction_sup:start_lot(Id, Terms),
    monitor(process, Lot),
    {reply, {ok, Id}, State#state{next_id = Id + 1, lots = Lots#{Id => Lot}}};
handle_call({find, Id}, _From, State) ->
    {reply, maps:find(Id, State#state.lots), State};
handle_call({await, Id}, From, #state{results = Results, waiting = Waiting} = State) ->
    case Results of
        #{Id := Result} -> {reply, Result, State};
        #{} -> {noreply, State#state{waiting = [{Id, From} | Waiting]}}
    end;
handle_call(earnings, _From, State) ->
    {reply, State#state.earned, State}.

handle_cast({settle, Id, Result}, State) ->
    {noreply, record(Id, Result, State)}.

handle_info({'DOWN', _Ref, process, Lot, Reason}, #state{lots = Lots} = State) ->
    [Id] = [Key || {Key, Pid} <- maps:to_list(Lots), Pid =:= Lot],
    Rest = State#state{lots = maps:remove(Id, Lots)},
    case Reason of
        normal -> {noreply, Rest};
        _ -> {noreply, record(Id, withdrawn, Rest)}
    end.

record(Id, Result, #state{results = Results, waiting = Waiting} = State) ->
    {Ready, Others} = lists:partition(fun({For, _}) -> For =:= Id end, Waiting),
    [gen_server:reply(From, Result) || {_, From} <- Ready],
    State#state{results = Results#{Id => Result}, waiting = Others,
                earned = State#state.earned + commission(Result, State#state.percent)}.

commission({sold, _Bidder, Amount}, Percent) -> Amount * Percent div 100;
commission(unsold, _) -> 0;
commission(withdrawn, _) -> 0.
