%% level: default
-module(start_argument).
-behaviour(gen_server).
-export([start/2, start_wrong/1, start_text/0, init/1, handle_call/3, handle_cast/2]).
start(Name, Size) -> gen_server:start_link(?MODULE, {Name, Size}, []).
start_wrong(Name) -> gen_server:start_link(?MODULE, [Name], []). % expect error: unmatched-value
start_text() -> gen_server:start_link(?MODULE, {pool, "10"}, []).
init({Name, Size}) -> {ok, {Name, Size * 2}}. % expect warning: bad-argument
handle_call(_, _, S) -> {reply, S, S}.
handle_cast(_, S) -> {noreply, S}.
