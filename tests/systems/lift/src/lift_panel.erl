-module(lift_panel).
-behaviour(gen_server).
-export([start/0, show/2, text/1]).
-export([init/1, handle_call/3, handle_cast/2]).

start() -> gen_server:start(?MODULE, "", []).
show(Panel, Event) -> gen_server:cast(Panel, {show, Event}).
text(Panel) -> gen_server:call(Panel, text).

init(Text) -> {ok, Text}.

handle_call(text, _, Text) -> {reply, Text, Text}.

handle_cast({show, {arrived, Level}}, _) -> {noreply, integer_to_list(Level)};
handle_cast({show, {halted, Why}}, _) -> {noreply, atom_to_list(Why)}.
