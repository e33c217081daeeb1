-module(refused_further_in).
-behaviour(gen_server).
-export([start_link/0, count/0, misspelt/0, up/0, sideways/0, init/1, handle_call/3]).
-export([handle_cast/2]).

start_link() -> gen_server:start_link({local, ?MODULE}, ?MODULE, [], []).
count() -> gen_server:call(?MODULE, count).
misspelt() -> gen_server:call(?MODULE, cuont). % expect warning: bad-message
up() -> gen_server:cast(?MODULE, up).
sideways() -> gen_server:cast(?MODULE, sideways). % expect warning: bad-message
init([]) -> {ok, 0}.
handle_call(Request, _, N) -> {reply, p_answer(Request, N), N}.
p_answer(count, N) -> N;
p_answer(double, N) -> 2 * N.
handle_cast(Order, N) ->
    case Order of
        up -> {noreply, N + 1};
        down -> {noreply, N - 1}
    end.
