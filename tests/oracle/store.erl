%% A running program's process dictionary and ETS table, held to +dict and +ets.
%%
%% The oracle has entries of its own in each dictionary, so the program's keys are wrapped.
-module(store).
-export([fill_dictionary/0, dictionary/2, create_tables/0, table/2]).

-include("model.hrl").

%% A process begins with the keys that are always set, and some of the others.
-spec fill_dictionary() -> ok.
fill_dictionary() ->
    [put({program, Key}, Value)
     || Type <- protocol:find(dict), Map <- samples(1, Type), {Key, Value} <- maps:to_list(Map)],
    ok.

-spec dictionary(put | get | erase | get_keys, [term()]) -> term().
dictionary(get, []) -> entries();
dictionary(get_keys, []) -> [Key || {Key, _} <- entries()];
dictionary(erase, []) -> checked([{Key, erase({program, Key})} || {Key, _} <- entries()]);
dictionary(Name, [Key | Rest]) ->
    [machine:hold(Key, {union, [Type || {_, Type, _} <- Entries]}, key) || {map, Entries} <- protocol:find(dict)],
    checked(apply(erlang, Name, [{program, Key} | Rest])).

-spec entries() -> [{term(), term()}].
entries() -> lists:sort([{Key, Value} || {{program, Key}, Value} <- get()]).

-spec checked(Result) -> Result.
checked(Result) ->
    [machine:hold(maps:from_list(entries()), Type, dictionary) || Type <- protocol:find(dict)],
    journal:note(stored),
    Result.

%% The table begins with a few rows. It is ordered, so that a seed gives the same run every time.
-spec create_tables() -> [ets:table()].
create_tables() ->
    [begin
         ets:new(rows, [named_table, public, ordered_set]),
         ets:insert(rows, [Sample || Sample <- samples(dice:between(0, 4), Row), tuple_size(Sample) > 0]),
         rows
     end
     || Row <- protocol:find(ets)].

-spec table(atom(), [term()]) -> term().
table(Name, Arguments) ->
    [Row] = case lists:member(rows, Arguments) andalso protocol:find(ets) of [_] = One -> One; _ -> machine:stop() end,
    lists:member(Name, [insert, insert_new]) andalso
        machine:hold(lists:last(Arguments), {union, [Row, ?LIST(Row)]}, row),
    is_futile(Name, Arguments, Row) andalso machine:stop(),
    Result = try apply(ets, Name, Arguments)
             catch error:badarg -> lacks_key(Name, Arguments) andalso machine:excuse(), error(badarg)
             end,
    machine:hold(ets:tab2list(rows), ?LIST(Row), rows),
    journal:note(stored),
    Result.

%% A call that goes against the declaration, but stores nothing. Whether it is reported is not promised.
-spec is_futile(atom(), [term()], type()) -> boolean().
is_futile(update_element, [rows, Key, {At, Value}], Row) when is_integer(At) ->
    Takes = fun(One) -> machine:fits(Key, column(1, One)) andalso machine:fits(Value, column(At, One)) end,
    not (ets:member(rows, Key) orelse lists:any(Takes, make_type:alternatives(Row)));
is_futile(update_element, [rows, Key, _], _) -> not ets:member(rows, Key);
is_futile(Name, [rows, Key | _], Row) ->
    not (lists:member(Name, [insert, insert_new, match_object]) orelse machine:fits(Key, column(1, Row)));
is_futile(_, _, _) -> false.

-spec column(integer(), type()) -> type().
column(At, Row) ->
    {union, [Type || {tuple, Types} <- make_type:alternatives(Row), {Own, Type} <- lists:enumerate(Types), Own =:= At]}.

-spec lacks_key(atom(), [term()]) -> boolean().
lacks_key(Name, [rows, Key | _]) when Name =:= lookup_element; Name =:= update_counter -> not ets:member(rows, Key);
lacks_key(_, _) -> false.

-spec samples(non_neg_integer(), type()) -> [term()].
samples(Count, Type) ->
    lists:append([try [terms:sample(Type, get(declared))] catch throw:empty -> [] end || _ <- lists:seq(1, Count)]).
