-module(farm_sup).
-behaviour(supervisor).
-export([start_link/0, init/1]).

start_link() -> supervisor:start_link(?MODULE, []).

init([]) ->
    Children = [spec(farm_hand_sup, [], supervisor), spec(farm_queue, [2], worker)],
    {ok, {#{strategy => rest_for_one}, Children}}.

spec(Module, Args, Type) ->
    #{id => Module, start => {Module, start_link, Args}, type => Type}.
