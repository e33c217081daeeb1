%% level: strict
%% What tests show of two values together, or of a value that has no name.
-module(relations).
-export([sign/1, parity/1, longer/2, gap/1, band_of/3, withdraw/2, overdraw/2, square/1, lookup/2, bump/2,
         other_key/3, pair/1, pad/1]).

-spec sign(number()) -> -1..1.
sign(X) when X < 0 -> -1;
sign(X) when X == 0 -> 0;
sign(X) when X > 0 -> 1.

-spec parity(non_neg_integer()) -> even | odd.
parity(N) when N rem 2 =:= 0 -> even;
parity(N) when N rem 2 =:= 1 -> odd.

-spec longer([atom()], integer()) -> boolean().
longer(List, N) when length(List) > N -> true;
longer(List, N) when N >= length(List) -> false.

%% 0.0 is neither.
-spec gap(number()) -> atom().
gap(X) when X < 0; X > 0 -> some; % expect warning: unmatched-value
gap(X) when X =:= 0 -> zero.

-spec band_of(integer(), integer(), integer()) -> low | inside | high.
band_of(X, _, High) when X >= High -> high;
band_of(X, Low, High) when Low < X, X < High -> inside;
band_of(X, Low, _) when X =< Low -> low.

-spec withdraw(non_neg_integer(), pos_integer()) -> non_neg_integer().
withdraw(Balance, Amount) when Balance >= Amount -> Balance - Amount;
withdraw(Balance, _) -> Balance.

-spec overdraw(non_neg_integer(), pos_integer()) -> pos_integer().
overdraw(Balance, Amount) when Balance >= Amount -> Balance - Amount; % expect warning: bad-return
overdraw(Balance, Amount) -> Amount - Balance.

-spec square(integer()) -> non_neg_integer().
square(X) -> X * X.

-spec lookup(atom(), #{atom() => integer()}) -> integer().
lookup(Key, Map) ->
    case maps:is_key(Key, Map) of
        true -> maps:get(Key, Map);
        false -> 0
    end.

-spec bump(atom(), #{atom() => integer()}) -> #{atom() => integer()}.
bump(Key, Map) ->
    case Map of
        #{Key := Count} -> Map#{Key := Count + 1};
        #{} -> Map#{Key => 1}
    end.

-spec other_key(atom(), atom(), #{atom() => integer()}) -> integer().
other_key(Key, Other, Map) when is_map_key(Key, Map) -> map_get(Other, Map); % expect warning: bad-argument
other_key(_, _, _) -> 0.

-spec pair([atom()]) -> {atom(), atom()} | none.
pair(List) when length(List) =:= 2 ->
    [A, B] = List,
    {A, B};
pair(_) -> none.

-spec pad(binary()) -> binary().
pad(Bytes) -> <<Bytes/binary, 0:((8 - byte_size(Bytes) rem 8) * 8)>>.
