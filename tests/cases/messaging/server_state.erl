-module(server_state).
-behaviour(gen_server).
-export([start/0, deferred/0, started/0, poke/0, nudge/0]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2, code_change/3]).

start() -> gen_server:start({local, stock}, ?MODULE, [], []).

-spec deferred() -> binary().
deferred() -> gen_server:call(stock, later).

-spec started() -> atom().
started() ->
    {ok, Pid} = gen_server:start_link(?MODULE, [], []),
    gen_server:cast(Pid, {restok, 3}), % expect error: bad-message
    gen_server:call(Pid, count). % expect warning: bad-return

poke() -> stock ! tick.

nudge() -> stock ! tock. % expect error: bad-message

init([]) -> {ok, #{count => 0}}.

handle_call(count, _From, #{count := Count} = State) -> {reply, Count, State};
handle_call(later, From, State) -> {noreply, State#{waiting => From}};
handle_call(name, _From, State) -> {reply, maps:get(name, State), State}. % expect error: bad-argument

handle_cast({restock, More}, #{count := Count}) when is_integer(More) -> {noreply, #{count => Count + More}}.

handle_info(tick, State) -> {noreply, State}.

code_change(_, State, _) -> {ok, State}.
