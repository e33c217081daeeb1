%% Collects samples, and passes them on when it has enough or when no more come.
-module(metrics_batcher).
-behaviour(gen_server).
-export([start_link/2, add/1, flush/0]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

-record(batch, {size, linger, samples = []}).

start_link(Size, Linger) ->
    gen_server:start_link({local, ?MODULE}, ?MODULE, {Size, Linger}, []).

add(Sample) ->
    gen_server:cast(?MODULE, {add, Sample}).

flush() ->
    gen_server:call(?MODULE, flush).

init({Size, Linger}) ->
    {ok, #batch{size = Size, linger = Linger}}.

handle_call(flush, _From, #batch{samples = Samples} = Batch) ->
    {reply, {flushed, length(Samples)}, pass_on(Batch)}.

handle_cast({add, Sample}, #batch{samples = Samples, size = Size} = Batch) ->
    Grown = Batch#batch{samples = [Sample | Samples]},
    case length(Samples) + 1 >= Size of
        true -> {noreply, pass_on(Grown)};
        false -> {noreply, Grown, Batch#batch.linger}
    end.

handle_info(timeout, Batch) ->
    {noreply, pass_on(Batch)}.

pass_on(#batch{samples = Samples} = Batch) ->
    metrics_store:write(lists:reverse(Samples)),
    Batch#batch{samples = []}.
