-module(lease).
-behaviour(gen_server).

-export([start_link/2, store/3, fetch/2, touch/2, evict/2, size/1]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2, code_change/3]).
-compile({no_auto_import, [size/1]}).

-record(entry, {key :: binary(), value :: term(), expires :: integer(), reads = 0 :: non_neg_integer()}).
-record(state, {table :: ets:tid(), ttl :: pos_integer(), timer :: reference() | undefined}).

-type name() :: atom().

-spec start_link(name(), pos_integer()) -> {ok, pid()} | ignore | {error, term()}.
start_link(Name, Ttl) ->
    gen_server:start_link(address(Name), ?MODULE, Ttl, []).

-spec store(name(), binary(), term()) -> ok.
store(Name, Key, Value) -> call(Name, {store, Key, Value}).

-spec fetch(name(), binary()) -> {ok, term()} | {error, not_found}.
fetch(Name, Key) -> call(Name, {fetch, Key}).

-spec size(name()) -> non_neg_integer().
size(Name) -> call(Name, size).

-spec touch(name(), binary()) -> ok.
touch(Name, Key) -> gen_server:cast(address(Name), {touch, Key}).

-spec evict(name(), binary()) -> ok.
evict(Name, Key) -> gen_server:cast(address(Name), {evict, Key}).

call(Name, Request) ->
    gen_server:call(address(Name), Request, 2000).

address(Name) -> {global, {lease, Name}}.

-spec init(pos_integer()) -> {ok, #state{}}.
init(Ttl) ->
    Table = ets:new(entries, [set, {keypos, #entry.key}]),
    {ok, schedule(#state{table = Table, ttl = Ttl})}.

-spec handle_call(term(), {pid(), term()}, #state{}) -> {reply, term(), #state{}}.
handle_call({store, Key, Value}, _From, #state{table = Table} = State) ->
    true = ets:insert(Table, #entry{key = Key, value = Value, expires = deadline(State)}),
    {reply, ok, State};
handle_call({fetch, Key}, _From, #state{table = Table} = State) ->
    Reply = case ets:lookup(Table, Key) of
                [#entry{value = Value}] ->
                    ets:update_counter(Table, Key, {#entry.reads, 1}),
                    {ok, Value};
                [] ->
                    {error, not_found}
            end,
    {reply, Reply, State};
handle_call(size, _From, State) ->
    {reply, ets:info(State#state.table, size), State};
handle_call(Request, _From, State) ->
    {reply, {error, {bad_request, Request}}, State}.

-spec handle_cast(term(), #state{}) -> {noreply, #state{}}.
handle_cast({touch, Key}, State) ->
    ets:update_element(State#state.table, Key, {#entry.expires, deadline(State)}),
    {noreply, State};
handle_cast({evict, Key}, State) ->
    ets:delete(State#state.table, Key),
    {noreply, State};
handle_cast(_, State) ->
    {noreply, State}.

-spec handle_info(term(), #state{}) -> {noreply, #state{}}.
handle_info(sweep, #state{table = Table} = State) ->
    Now = erlang:monotonic_time(millisecond),
    ets:select_delete(Table, [{{entry, '_', '_', '$1', '_'}, [{'<', '$1', Now}], [true]}]),
    {noreply, schedule(State)};
handle_info(_, State) ->
    {noreply, State}.

code_change(_, State, _) -> {ok, State}.

schedule(#state{ttl = Ttl} = State) ->
    State#state{timer = erlang:send_after(Ttl, self(), sweep)}.

deadline(#state{ttl = Ttl}) ->
    erlang:monotonic_time(millisecond) + Ttl.
