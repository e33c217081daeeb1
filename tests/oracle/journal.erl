%% What all the processes of a running program share: the events so far, whether the run is over, and
%% other facts that the oracle keeps by key.
-module(journal).
-export([keep/1, begin_run/1, end_run/0, is_over/0, note/1, remember/2, recall/2]).

%% Maps each event that was noted during the work to the input of the first run that had it.
-spec keep(fun(() -> term())) -> #{term() => [term()]}.
keep(Work) ->
    Tables = [ets:new(Name, [named_table, public]) || Name <- [journal_events, journal_facts]],
    try
        Work(),
        maps:from_list(ets:tab2list(journal_events))
    after
        lists:foreach(fun ets:delete/1, Tables)
    end.

-spec begin_run([term()]) -> true.
begin_run(Input) -> remember(run, {going, plain(Input)}).

-spec end_run() -> true.
end_run() -> remember(run, over).

-spec is_over() -> boolean().
is_over() -> recall(run, over) =:= over.

-spec note(term()) -> boolean().
note(Event) ->
    case recall(run, over) of
        {going, Input} -> ets:insert_new(journal_events, {plain(Event), Input});
        over -> false
    end.

-spec remember(term(), term()) -> true.
remember(Key, Value) -> ets:insert(journal_facts, {Key, Value}).

-spec recall(term(), term()) -> term().
recall(Key, Default) ->
    case ets:lookup(journal_facts, Key) of
        [{_, Value}] -> Value;
        [] -> Default
    end.

%% Closures that hold closures can take for ever to hash, and only a fun's arity matters once it is noted.
%% Pids and references differ from run to run, so one pid stands for them all.
-spec plain(term()) -> term().
plain([Head | Tail]) -> [plain(Head) | plain(Tail)];
plain(Term) when is_tuple(Term) -> list_to_tuple(plain(tuple_to_list(Term)));
plain(Term) when is_map(Term) -> maps:from_list(plain(maps:to_list(Term)));
plain(Term) when is_function(Term) -> erlang:make_fun(machine, noted, element(2, erlang:fun_info(Term, arity)));
plain(Term) when is_pid(Term); is_reference(Term) -> whereis(init);
plain(Term) -> Term.
