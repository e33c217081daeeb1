-module(pool_worker).
-behaviour(gen_server).

-export([start_link/2, work/2]).
-export([init/1, handle_call/3, handle_cast/2]).

start_link(Scale, Pool) ->
    gen_server:start_link(?MODULE, {Scale, Pool}, []).

work(Worker, Job) ->
    gen_server:call(Worker, {work, Job}).

init({Scale, Pool}) ->
    link(Pool),
    {ok, {Scale, 0}}.

handle_call({work, Job}, _From, {Scale, Done}) ->
    {reply, {done, Scale * perform(Job)}, {Scale, Done + 1}}.

handle_cast(_, State) ->
    {noreply, State}.

perform({sum, Numbers}) -> lists:sum(Numbers);
perform({square, N}) -> N * N;
perform({sleep, Ms}) -> timer:sleep(Ms), 0.
