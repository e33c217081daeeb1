-module(via_name).
-behaviour(gen_server).
-export([start_link/0, read/0, misspelt/0, another/0, init/1, handle_call/3]).

start_link() -> gen_server:start_link({via, global, clock}, ?MODULE, [], []).
read() -> gen_server:call({global, clock}, read).
misspelt() -> gen_server:call({via, global, clock}, raed). % expect error: bad-message
another() -> gen_server:call({via, global, calendar}, raed).
init([]) -> {ok, 0}.
handle_call(read, _, N) -> {reply, N, N}.
