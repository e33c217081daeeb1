%% A small list library. Its specs are polymorphic, so callers keep their element types.
-module(sequence).
-export([append/2, reverse/1, map/2, fold/3, find/2, first/1, pairs/2, sort/2, total/1]).

append([], Back) -> Back;
append([Head | Tail], Back) -> [Head | append(Tail, Back)].

reverse(List) -> fold(fun(Item, Reversed) -> [Item | Reversed] end, [], List).

map(Change, List) -> [Change(Item) || Item <- List].

fold(_Step, Acc, []) -> Acc;
fold(Step, Acc, [Head | Tail]) -> fold(Step, Step(Head, Acc), Tail).

find(_Test, []) ->
    missing;
find(Test, [Head | Tail]) ->
    case Test(Head) of
        true -> {found, Head};
        false -> find(Test, Tail)
    end.

first([Head | _]) -> Head.

pairs([Left | Lefts], [Right | Rights]) -> [{Left, Right} | pairs(Lefts, Rights)];
pairs(_, _) -> [].

sort(Precedes, List) -> fold(fun(Item, Sorted) -> insert(Precedes, Item, Sorted) end, [], List).

%% It has no spec, so it is analysed for the types of each call.
insert(_Precedes, Item, []) ->
    [Item];
insert(Precedes, Item, [Head | Tail] = Sorted) ->
    case Precedes(Item, Head) of
        true -> [Item | Sorted];
        false -> [Head | insert(Precedes, Item, Tail)]
    end.

total(Numbers) -> fold(fun(Number, Sum) -> Number + Sum end, 0, Numbers).
