%% The event manager that lots report to, and a handler that keeps a tally.
-module(auction_feed).
-behaviour(gen_event).
-export([start_link/0, subscribe/0, publish/1, turnover/0, bids_by/1]).
-export([init/1, handle_event/2, handle_call/2]).

start_link() ->
    gen_event:start_link({local, ?MODULE}).

subscribe() ->
    gen_event:add_handler(?MODULE, ?MODULE, []).

publish(Event) ->
    gen_event:notify(?MODULE, Event).

turnover() ->
    gen_event:call(?MODULE, ?MODULE, turnover).

bids_by(Bidder) ->
    gen_event:call(?MODULE, ?MODULE, {bids_by, Bidder}).

init([]) ->
    {ok, #{titles => [], bids => #{}, turnover => 0}}.

handle_event({opened, _Id, Title}, #{titles := Titles} = Tally) ->
    {ok, Tally#{titles := [Title | Titles]}};
handle_event({bid, _Id, Bidder, _Amount}, #{bids := Bids} = Tally) ->
    {ok, Tally#{bids := Bids#{Bidder => maps:get(Bidder, Bids, 0) + 1}}};
handle_event({closed, _Id, {sold, _Bidder, Amount}}, #{turnover := Sum} = Tally) ->
    {ok, Tally#{turnover := Sum + Amount}};
handle_event({closed, _Id, _NotSold}, Tally) ->
    {ok, Tally}.

handle_call(turnover, #{turnover := Sum} = Tally) ->
    {ok, Sum, Tally};
handle_call({bids_by, Bidder}, #{bids := Bids} = Tally) ->
    {ok, maps:get(Bidder, Bids, 0), Tally}.
