%% One lot. It is open for a fixed time, and then closes unless a late bid keeps it going.
-module(auction_lot).
-behaviour(gen_statem).
-export([start_link/2, bid/3, best/1, withdraw/1]).
-export([init/1, callback_mode/0, open/3, going/3, closed/3]).

-define(LAST_CALL_MS, 30).

-record(data, {id, title, reserve, millis, best = none}).

start_link(Id, Terms) ->
    gen_statem:start_link(?MODULE, {Id, Terms}, []).

bid(Lot, Bidder, Amount) ->
    gen_statem:call(Lot, {bid, Bidder, Amount}).

best(Lot) ->
    gen_statem:call(Lot, best).

withdraw(Lot) ->
    gen_statem:cast(Lot, withdraw).

callback_mode() ->
    [state_functions, state_enter].

init({Id, #{title := Title, reserve := Reserve, millis := Millis}}) ->
    {ok, open, #data{id = Id, title = Title, reserve = Reserve, millis = Millis}}.

open(enter, _Old, #data{id = Id, title = Title, millis = Millis}) ->
    auction_feed:publish({opened, Id, Title}),
    {keep_state_and_data, [{state_timeout, Millis, last_call}]};
open({call, From}, {bid, Bidder, Amount}, Data) ->
    {Verdict, NewData} = consider(Bidder, Amount, Data),
    {keep_state, NewData, [{reply, From, Verdict}]};
open(state_timeout, last_call, Data) ->
    {next_state, going, Data};
open(Type, Event, Data) ->
    in_any_state(Type, Event, Data).

going(enter, _Old, _Data) ->
    {keep_state_and_data, [{state_timeout, ?LAST_CALL_MS, hammer}]};
going({call, From}, {bid, Bidder, Amount}, Data) ->
    case consider(Bidder, Amount, Data) of
        {accepted, NewData} -> {repeat_state, NewData, [{reply, From, accepted}]};
        {Refusal, _} -> {keep_state_and_data, [{reply, From, Refusal}]}
    end;
going(state_timeout, hammer, Data) ->
    {next_state, closed, Data, [{next_event, internal, {settle, outcome(Data)}}]};
going(Type, Event, Data) ->
    in_any_state(Type, Event, Data).

closed(enter, _Old, _Data) ->
    keep_state_and_data;
closed(internal, {settle, Result}, #data{id = Id}) ->
    auction_feed:publish({closed, Id, Result}),
    auction_house:settle(Id, Result),
    {stop, normal}.

in_any_state({call, From}, best, #data{best = Best}) ->
    {keep_state_and_data, [{reply, From, Best}]};
in_any_state(cast, withdraw, Data) ->
    {next_state, closed, Data, [{next_event, internal, {settle, withdrawn}}]}.

consider(_Bidder, Amount, #data{best = {_, Best}} = Data) when Amount =< Best ->
    {{too_low, Best}, Data};
consider(Bidder, Amount, #data{id = Id} = Data) ->
    auction_feed:publish({bid, Id, Bidder, Amount}),
    {accepted, Data#data{best = {Bidder, Amount}}}.

outcome(#data{best = {Bidder, Amount}, reserve = Reserve}) when Amount >= Reserve ->
    {sold, Bidder, Amount};
outcome(#data{}) ->
    unsold.
