%% A tested size is known, and the range of a rounded number is no witness.
-module(sizes_and_rounding).
-export([digest/1, first_or_zero/1, first/1, percent/1, seconds/0, bucket/1]).

-spec digest(binary()) -> <<_:128>> | error.
digest(B) when byte_size(B) =:= 16 -> B;
digest(_) -> error.

-spec first_or_zero(binary()) -> byte().
first_or_zero(B) -> case byte_size(B) of 0 -> 0; _ -> first(B) end.

-spec first(nonempty_binary()) -> byte().
first(<<X, _/binary>>) -> X.

-spec percent(float()) -> 0..100.
percent(F) -> round(F * 100).

-spec seconds() -> non_neg_integer().
seconds() -> erlang:system_time(second).

-spec bucket(integer()) -> 0..3.
bucket(X) -> erlang:phash2(X, 4).
