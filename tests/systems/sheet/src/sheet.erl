-module(sheet).
-behaviour(gen_server).
-export([open/0, set/3, read/2, inputs/2]).
-export([init/1, handle_call/3, handle_cast/2]).

-record(handle, {pid}).

open() ->
    {ok, Pid} = gen_server:start_link(?MODULE, [], []),
    #handle{pid = Pid}.

set(#handle{pid = Pid}, Name, Formula) -> gen_server:cast(Pid, {set, Name, Formula}).
read(#handle{pid = Pid}, Name) -> gen_server:call(Pid, {read, Name}).
inputs(#handle{pid = Pid}, Name) -> gen_server:call(Pid, {inputs, Name}).

init([]) -> {ok, #{}}.

handle_call(Request, _From, Cells) ->
    {reply, answer(Request, Cells), Cells}.

handle_cast({set, Name, Formula}, Cells) ->
    {noreply, Cells#{Name => Formula}}.

answer({read, Name}, Cells) -> sheet_formula:value(Name, Cells);
answer({inputs, Name}, Cells) -> sheet_formula:depends(maps:get(Name, Cells)).
