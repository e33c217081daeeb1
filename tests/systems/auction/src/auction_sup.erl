%% The top supervisor, and under it the supervisor of the lots.
-module(auction_sup).
-behaviour(supervisor).
-export([start_link/0, start_lots/0, start_lot/2]).
-export([init/1]).

start_link() ->
    supervisor:start_link({local, ?MODULE}, ?MODULE, top).

start_lots() ->
    supervisor:start_link({local, auction_lots}, ?MODULE, lots).

start_lot(Id, Terms) ->
    supervisor:start_child(auction_lots, [Id, Terms]).

init(top) ->
    Children = [#{id => feed, start => {auction_feed, start_link, []}, modules => dynamic},
                #{id => lots, start => {?MODULE, start_lots, []}, type => supervisor},
                #{id => house, start => {auction_house, start_link, [5]}, shutdown => 1000}],
    {ok, {#{strategy => one_for_all, intensity => 3, period => 10}, Children}};
init(lots) ->
    Lot = #{id => lot, start => {auction_lot, start_link, []}, restart => temporary},
    {ok, {#{strategy => simple_one_for_one}, [Lot]}}.
