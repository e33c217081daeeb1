-module(memo).
-behaviour(gen_server).

-export([start_link/1, get/2, forget/1, set_ttl/1]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2, terminate/2]).

-record(st, {ttl = 1000, pending = [], ticker}).

start_link(Opts) -> gen_server:start_link({global, ?MODULE}, ?MODULE, Opts, []).

get(Key, Compute) ->
    case memo_store:lookup(Key) of
        {ok, Value} -> Value;
        error ->
            {computed, Value} = gen_server:call({global, ?MODULE}, {compute, Key, Compute}),
            Value
    end.

forget(Key) -> gen_server:cast({global, ?MODULE}, {forget, Key}).
set_ttl(Ttl) -> gen_server:call({global, ?MODULE}, {set_ttl, Ttl}).

init(Opts) ->
    process_flag(trap_exit, true),
    memo_store:new(),
    {ok, Ticker} = timer:send_interval(10, purge),
    {ok, #st{ttl = proplists:get_value(ttl, Opts, 1000), ticker = Ticker}}.

handle_call({compute, Key, Compute}, From, St) ->
    Server = self(),
    Pid = spawn_link(fun() -> Server ! {result, self(), Key, Compute()} end),
    {noreply, St#st{pending = [{Pid, From} | St#st.pending]}};
handle_call({set_ttl, Ttl}, _From, St) when is_integer(Ttl) ->
    {reply, {ok, St#st.ttl}, St#st{ttl = Ttl}}.

handle_cast({forget, Key}, St) ->
    memo_store:remove(Key),
    {noreply, St}.

handle_info({result, Pid, Key, Value}, St) ->
    {value, {_, From}, Rest} = lists:keytake(Pid, 1, St#st.pending),
    memo_store:insert(Key, Value, now_ms() + St#st.ttl),
    gen_server:reply(From, {computed, Value}),
    {noreply, St#st{pending = Rest}};
handle_info({'EXIT', _, normal}, St) ->
    {noreply, St};
handle_info({'EXIT', _, Reason}, St) ->
    {stop, Reason, St};
handle_info(purge, St) ->
    lists:foreach(fun memo_store:remove/1, memo_store:expired(now_ms())),
    {noreply, St}.

terminate(_, #st{ticker = Ticker}) -> timer:cancel(Ticker).

now_ms() -> erlang:system_time(millisecond).
