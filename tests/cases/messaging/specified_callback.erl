-module(specified_callback).
-behaviour(gen_server).
-export([start_link/0, add/0, outside_spec/0, no_callback/0, init/1, handle_call/3]).

start_link() -> gen_server:start_link({local, ?MODULE}, ?MODULE, [], []).
add() -> gen_server:call(?MODULE, {add, 1}).
outside_spec() -> gen_server:call(?MODULE, {add, one}). % expect error: bad-message
no_callback() -> gen_server:cast(?MODULE, reset). % expect warning: bad-message
init([]) -> {ok, 0}.
-spec handle_call({add, integer()}, term(), integer()) -> {reply, ok, integer()}.
handle_call({add, N}, _, Sum) -> {reply, ok, Sum + N}.
