%% level: default
-module(kennel).
-behaviour(supervisor).
-export([add/2, init/1]).

add(Name, Age) -> supervisor:start_child(?MODULE, child(Name, Age)).

init([]) -> {ok, {#{}, [child(rex, 3)]}}.

child(Name, Age) -> #{id => Name, start => {dog, start_link, [Age, Name]}}. % expect warning: bad-argument
