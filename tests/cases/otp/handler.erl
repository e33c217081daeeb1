%% level: default
-module(handler).
-behaviour(gen_event).
-export([add/0, report/0, seen/0, init/1, handle_event/2, handle_call/2]).
add() -> gen_event:add_handler(alarms, ?MODULE, []).
report() -> gen_event:notify(alarms, {raise, "disk"}). % expect error: bad-message
seen() -> gen_event:call(alarms, ?MODULE, sen). % expect error: bad-message
init([]) -> {ok, []}.
handle_event({raise, Name}, Seen) -> {ok, [Name | Seen]};
handle_event(clear, _) -> {ok, none}. % expect error: bad-return
handle_call(seen, Seen) -> {ok, length(Seen), Seen}. % expect error: bad-return
