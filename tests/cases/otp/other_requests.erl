%% level: default
-module(other_requests).
-behaviour(gen_server).
-export([start/0, all/0, tell/0, ask/0, sum/0, later/0, init/1, handle_call/3, handle_cast/2]).
start() -> gen_server:start({local, ?MODULE}, ?MODULE, [], []).
all() -> gen_server:multi_call(nodes(), ?MODULE, nmae). % expect error: bad-message
tell() -> gen_server:abcast(?MODULE, rest). % expect error: bad-message
ask() -> gen_server:send_request(?MODULE, {name, 1}). % expect error: bad-message
sum() ->
    {Replies, _} = gen_server:multi_call(?MODULE, name),
    [Name + 1 || {_, Name} <- Replies]. % expect error: bad-argument
later() ->
    {reply, Name} = gen_server:wait_response(gen_server:send_request(?MODULE, name), infinity),
    length(Name). % expect error: bad-argument
init([]) -> {ok, 0}.
handle_call(name, _, S) -> {reply, counter, S}.
handle_cast(reset, _) -> {noreply, 0}.
