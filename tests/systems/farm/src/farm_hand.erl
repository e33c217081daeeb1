-module(farm_hand).
-behaviour(gen_server).

-export([start_link/1, go/1]).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2]).

-include("farm.hrl").

start_link(Job) -> gen_server:start_link(?MODULE, Job, []).

go(Pid) -> gen_server:cast(Pid, go).

init(#job{} = Job) -> {ok, Job, 5000}.

handle_call(_, _, Job) -> {reply, ignored, Job}.

handle_cast(go, #job{id = Id, task = Task} = Job) ->
    farm_queue:finished(Id, Task()),
    {stop, normal, Job}.

handle_info(timeout, Job) -> {stop, forgotten, Job}.
