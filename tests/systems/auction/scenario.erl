-module(scenario).
-export([run/0]).

run() ->
    {ok, _} = auction_sup:start_link(),
    {ok, Vase} = auction_house:open(<<"vase">>, 100, 400),
    {ok, Rug} = auction_house:open(<<"rug">>, 500, 400),
    {ok, Lamp} = auction_house:open(<<"lamp">>, 10, 60000),
    accepted = auction_house:bid(Vase, ann, 120),
    {too_low, 120} = auction_house:bid(Vase, bob, 110),
    accepted = auction_house:bid(Vase, bob, 200),
    accepted = auction_house:bid(Rug, ann, 50),
    {error, no_such_lot} = auction_house:bid(99, ann, 1),
    {ok, LampPid} = gen_server:call(auction_house, {find, Lamp}),
    none = auction_lot:best(LampPid),
    auction_lot:withdraw(LampPid),
    withdrawn = auction_house:await(Lamp),
    {sold, bob, 200} = auction_house:await(Vase),
    unsold = auction_house:await(Rug),
    10 = auction_house:earnings(),
    200 = auction_feed:turnover(),
    2 = auction_feed:bids_by(ann),
    ok.
