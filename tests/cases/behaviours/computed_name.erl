%% level: default
%% A name that is built as the server's own is leads to that server, through a helper too.
-module(computed_name).
-behaviour(gen_server).
-export([start_link/1, read/1, reset/1, bump/1, ask_other/1, init/1, handle_call/3, handle_cast/2]).

start_link(Id) -> gen_server:start_link(name(Id), ?MODULE, 0, []).

-spec read(atom()) -> {ok, integer()}.
read(Id) -> call(Id, read). % expect warning: bad-return
reset(Id) -> call(Id, reset).
bump(Id) -> gen_server:cast(name(Id), bmup). % expect warning: bad-message
ask_other(Id) -> gen_server:call({global, {other, Id}}, anything).

call(Id, Request) -> gen_server:call(name(Id), Request).
name(Id) -> {global, {?MODULE, Id}}.

init(N) -> {ok, N}.

handle_call(read, _, 0) -> {reply, unused, 0};
handle_call(read, _, N) -> {reply, {ok, N}, N};
handle_call(reset, _, _) -> {reply, ok, 0}.

handle_cast(bump, N) -> {noreply, N + 1}.
