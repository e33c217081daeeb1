-module(ets).

-abstype tid() = reference().
-abstype compiled_match_spec() = reference().
-public_type comp_match_spec() = compiled_match_spec().
-public_type table() = atom() + tid().
-public_type tab() = table().
-public_type table_type() = set + ordered_set + bag + duplicate_bag.
-public_type table_access() = public + protected + private.
-public_type match_pattern() = atom() + tuple().
-public_type match_spec() = [{match_pattern(), [any()], [any()]}].

-type option() = table_type() + table_access() + compressed + {keypos, pos_integer()} + heir()
               + {read_concurrency + decentralized_counters, boolean()}
               + {write_concurrency, boolean() + auto}.
-type heir() = {heir, none + pid()} + {heir, pid(), any()}.
-type setting() = heir() + {protection, table_access()}.
-type step() = {integer(), integer()} + {integer(), integer(), integer(), integer()}.
-type change() = {pos_integer(), any()}.
%% Some results, and the continuation that fetches more.
-type chunk(T) = {[T], any()} + '$end_of_table'.

%% Tables

new(atom(), [option()]) -> tid();
   (Name, [option() + named_table]) -> Name when Name :: atom().
delete(table()) -> true.
rename(atom(), Name) -> Name when Name :: atom();
      (tid(), atom()) -> erlang:unsure(table()).
whereis(atom()) -> tid() + undefined.
all() -> [table()].
info(table()) -> [{atom(), any()}] + undefined.
info(table(), size + memory) -> non_neg_integer() + erlang:unsure(undefined);
    (table(), atom()) -> any().
give_away(table(), pid(), any()) -> true.
setopts(table(), setting() + [setting()]) -> true.
safe_fixtable(table(), boolean()) -> true.

%% Objects

insert(table(), tuple() + [tuple()]) -> true.
insert_new(table(), tuple() + [tuple()]) -> boolean().
lookup(table(), any()) -> [tuple()].
lookup_element(table(), any(), pos_integer()) -> any().
member(table(), any()) -> boolean().
take(table(), any()) -> [tuple()].
delete(table(), any()) -> true.
delete_object(table(), tuple()) -> true.
delete_all_objects(table()) -> true.
update_counter(table(), any(), integer() + step()) -> integer();
              (table(), any(), [step()]) -> [integer()].
update_counter(table(), any(), integer() + step(), tuple()) -> integer();
              (table(), any(), [step()], tuple()) -> [integer()].
update_element(table(), any(), change() + [change()]) -> boolean().

%% Walking

first(table()) -> any().
last(table()) -> any().
next(table(), any()) -> any().
prev(table(), any()) -> any().
foldl(fun(any(), Acc) -> Acc end, Acc, table()) -> Acc.
foldr(fun(any(), Acc) -> Acc end, Acc, table()) -> Acc.
tab2list(table()) -> [tuple()].

%% Matching

fun2ms(function()) -> [{any(), [any()], [any()]}].
match(any()) -> chunk([any()]).
match(table(), match_pattern()) -> [[any()]].
match(table(), match_pattern(), pos_integer()) -> chunk([any()]).
match_delete(table(), match_pattern()) -> true.
match_object(any()) -> chunk(tuple()).
match_object(table(), match_pattern()) -> [tuple()].
match_object(table(), match_pattern(), pos_integer()) -> chunk(tuple()).
match_spec_compile(match_spec()) -> compiled_match_spec().
match_spec_run([any()], compiled_match_spec()) -> [any()].
select(any()) -> chunk(any()).
select(table(), match_spec()) -> [any()].
select(table(), match_spec(), pos_integer()) -> chunk(any()).
select_count(table(), match_spec()) -> non_neg_integer().
select_delete(table(), match_spec()) -> non_neg_integer().
select_replace(table(), match_spec()) -> non_neg_integer().
select_reverse(table(), match_spec()) -> [any()].
