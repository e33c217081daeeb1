-module(lists).

-public_type list(X) = [X].

-type deep(T) = [T + deep(T)].
-type test(T) = fun(T) -> boolean() end.
-type order(T) = fun(T, T) -> boolean() end.
-type non_tuple() = atom() + number() + bitstring() + maybe_improper_list() + map() + function() + identifier().

%% Building

append([[T]]) -> [T].
append([T], [T]) -> [T]; ([any()], any()) -> any().
concat([atom() + number() + string()]) -> string();
      ([atom() + number() + [T]]) -> [char() + T].
duplicate(non_neg_integer(), T) -> [T].
enumerate([T]) -> [{pos_integer(), T}].
enumerate(integer(), [T]) -> [{integer(), T}].
flatten(deep(T)) -> [T].
flatten(deep(T), [Tail]) -> [T + Tail].
join(Separator, [T]) -> [Separator + T].
reverse([T]) -> [T].
reverse([T], [T]) -> [T]; ([any()], any()) -> any().
seq(pos_integer(), integer()) -> [pos_integer()];
   (0, integer()) -> [non_neg_integer()];
   (integer(), integer()) -> [integer()].
seq(integer(), integer(), integer()) -> [integer()].

%% Asking

all(test(T), [T]) -> boolean().
any(test(T), [T]) -> boolean().
flatlength(deep(T)) -> non_neg_integer().
last([T, ...]) -> T.
max([T, ...]) -> T.
min([T, ...]) -> T.
member(any(), [any()]) -> boolean().
nth(pos_integer(), [T]) -> T.
prefix([any()], [any()]) -> boolean().
suffix([any()], [any()]) -> boolean().
search(test(T), [T]) -> {value, T} + false.
sum([non_neg_integer()]) -> non_neg_integer();
   ([integer()]) -> integer();
   ([float(), ...]) -> float();
   ([number()]) -> number().

%% Taking parts

delete(any(), [T]) -> [T].
droplast([T, ...]) -> [T].
dropwhile(test(T), [T]) -> [T].
filter(test(T), [T]) -> [T].
nthtail(non_neg_integer(), [T]) -> [T].
partition(test(T), [T]) -> {[T], [T]}.
split(non_neg_integer(), [T]) -> {[T], [T]}.
splitwith(test(T), [T]) -> {[T], [T]}.
sublist([T], non_neg_integer()) -> [T].
sublist([T], pos_integer(), non_neg_integer()) -> [T].
subtract([T], [any()]) -> [T].
takewhile(test(T), [T]) -> [T].
uniq([T]) -> [T].
uniq(fun(T) -> any() end, [T]) -> [T].

%% Mapping and folding

filtermap(fun(A) -> boolean() + {true, B} end, [A]) -> [B + erlang:unsure(A)].
zf(fun(A) -> boolean() + {true, B} end, [A]) -> [B + erlang:unsure(A)].
flatmap(fun(A) -> [B] end, [A]) -> [B].
foldl(fun(T, Acc) -> Acc end, Acc, [T]) -> Acc.
foldr(fun(T, Acc) -> Acc end, Acc, [T]) -> Acc.
foreach(fun(T) -> any() end, [T]) -> ok.
map(fun(A) -> B end, [A]) -> [B].
mapfoldl(fun(A, Acc) -> {B, Acc} end, Acc, [A]) -> {[B], Acc}.
mapfoldr(fun(A, Acc) -> {B, Acc} end, Acc, [A]) -> {[B], Acc}.

%% Zipping

unzip([{A, B}]) -> {[A], [B]}.
unzip3([{A, B, C}]) -> {[A], [B], [C]}.
zip([A], [B]) -> [{A, B}].
zip3([A], [B], [C]) -> [{A, B, C}].
zipwith(fun(A, B) -> R end, [A], [B]) -> [R].
zipwith3(fun(A, B, C) -> R end, [A], [B], [C]) -> [R].

%% Sorting and merging

sort([T]) -> [T].
sort(order(T), [T]) -> [T].
usort([T]) -> [T].
usort(order(T), [T]) -> [T].
merge([[T]]) -> [T].
merge([T], [T]) -> [T].
merge(order(T), [T], [T]) -> [T].
merge3([T], [T], [T]) -> [T].
umerge([[T]]) -> [T].
umerge([T], [T]) -> [T].
umerge(order(T), [T], [T]) -> [T].
umerge3([T], [T], [T]) -> [T].

%% Lists of tuples. Those that look for a key pass over whatever is not a tuple.

keydelete(any(), pos_integer(), [T]) -> [T].
keyfind(any(), pos_integer(), [T + non_tuple()]) -> T + false when T :: tuple().
keymap(fun(any()) -> any() end, pos_integer(), [tuple()]) -> [tuple()].
keymember(any(), pos_integer(), [any()]) -> boolean().
keymerge(pos_integer(), [T], [T]) -> [T] when T :: tuple().
keyreplace(any(), pos_integer(), [T], New) -> [T + New] when New :: tuple().
keysearch(any(), pos_integer(), [T + non_tuple()]) -> {value, T} + false when T :: tuple().
keysort(pos_integer(), [T]) -> [T] when T :: tuple().
keystore(any(), pos_integer(), [T], New) -> [T + New, ...] when New :: tuple().
keytake(any(), pos_integer(), [T]) -> {value, T, [T]} + false when T :: tuple();
       (any(), pos_integer(), [T]) -> {value, tuple(), [T]} + false.
ukeymerge(pos_integer(), [T], [T]) -> [T] when T :: tuple().
ukeysort(pos_integer(), [T]) -> [T] when T :: tuple().
