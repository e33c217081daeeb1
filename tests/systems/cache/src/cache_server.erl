-module(cache_server).
-behaviour(gen_server).

-export([start_link/1]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2, terminate/2]).

-define(TAB, cache_entries).
-define(STATS, cache_stats).
-define(REPORT_MS, 60000).

-spec start_link(#{ttl := pos_integer()}) -> {ok, pid()} | ignore | {error, term()}.
start_link(Options) ->
    gen_server:start_link({local, ?MODULE}, ?MODULE, Options, []).

init(#{ttl := Ttl}) ->
    ets:new(?TAB, [named_table, protected, {read_concurrency, true}]),
    ets:new(?STATS, [named_table, private]),
    ets:insert(?STATS, [{hits, 0}, {misses, 0}]),
    erlang:send_after(?REPORT_MS, self(), report),
    {ok, #{ttl => Ttl, expired => 0}}.

handle_call({put, Key, Value, default}, From, #{ttl := Ttl} = State) ->
    handle_call({put, Key, Value, Ttl}, From, State);
handle_call({put, Key, Value, Ttl}, _From, State) ->
    cancel(Key),
    Timer = erlang:start_timer(Ttl, self(), {expire, Key}),
    ets:insert(?TAB, {Key, Value, Timer}),
    {reply, ok, State};
handle_call(stats, _From, State) ->
    Stats = #{hits => ets:lookup_element(?STATS, hits, 2),
              misses => ets:lookup_element(?STATS, misses, 2),
              size => ets:info(?TAB, size)},
    {reply, Stats, State};
handle_call(flush, _From, State) ->
    Count = ets:foldl(fun({_, _, T}, N) -> erlang:cancel_timer(T), N + 1 end, 0, ?TAB),
    ets:delete_all_objects(?TAB),
    {reply, {ok, Count}, State};
handle_call(_Request, _From, State) ->
    {reply, {error, unknown_call}, State}.

handle_cast({count, What}, State) ->
    ets:update_counter(?STATS, What, {2, 1}),
    {noreply, State};
handle_cast({delete, Key}, State) ->
    cancel(Key),
    ets:delete(?TAB, Key),
    {noreply, State};
handle_cast(_Msg, State) ->
    {noreply, State}.

handle_info({timeout, Timer, {expire, Key}}, #{expired := Expired} = State) ->
    ets:match_delete(?TAB, {Key, '_', Timer}),
    {noreply, State#{expired := Expired + 1}};
handle_info(report, State) ->
    logger:info("cache: ~b expired", [maps:get(expired, State)]),
    erlang:send_after(?REPORT_MS, self(), report),
    {noreply, State#{expired := 0}};
handle_info(Info, State) ->
    logger:warning("unexpected message ~p", [Info]),
    {noreply, State}.

terminate(_Reason, _State) ->
    ok.

cancel(Key) ->
    case ets:lookup(?TAB, Key) of
        [{Key, _, Timer}] -> erlang:cancel_timer(Timer);
        [] -> false
    end.
