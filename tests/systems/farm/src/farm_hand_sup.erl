-module(farm_hand_sup).
-behaviour(supervisor).
-export([start_link/0, hire/1, init/1]).

start_link() -> supervisor:start_link({local, farm_hands}, ?MODULE, []).

hire(Job) -> supervisor:start_child(farm_hands, [Job]).

init([]) ->
    Flags = #{strategy => simple_one_for_one, intensity => 0, period => 1},
    {ok, {Flags, [#{id => hand, start => {farm_hand, start_link, []}, restart => temporary}]}}.
