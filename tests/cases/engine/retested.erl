%% What a test showed is known when it is made again, or its answer is used.
-module(retested).
-feature(maybe_expr, enable).
-export([saved_answer/1, same_call/1, validated/1, wrong_branch/2, in_maybe/1, classified/1,
         same_comparison/2]).

-spec saved_answer(integer() | undefined) -> integer().
saved_answer(X) -> Has = X =/= undefined, if Has -> X + 1; true -> 0 end.

-spec same_call([atom()]) -> integer().
same_call(O) -> V = case lists:member(x, O) of true -> 1; false -> undefined end, case lists:member(x, O) of true -> V; false -> 0 end.

-spec validated(integer() | undefined) -> {ok, integer()} | {error, bad}.
validated(X) -> case validate(X) of ok -> {ok, X + 1}; E -> E end.

validate(X) when is_integer(X) -> ok;
validate(_) -> {error, bad}.

-spec wrong_branch(boolean(), integer()) -> integer().
wrong_branch(F, N) -> V = case F of true -> N; false -> undefined end,
   case F of false -> V + 1; true -> 0 end. % expect error: bad-argument

-spec in_maybe(integer() | undefined) -> {ok, integer()} | {error, bad}.
in_maybe(X) -> maybe ok ?= chk(X), {ok, X + 1} end.

chk(undefined) -> {error, bad};
chk(_) -> ok.

-spec classified(integer() | binary()) -> integer().
classified(X) -> T = if is_integer(X) -> int; true -> bin end, case T of int -> X; bin -> byte_size(X) end.

-spec same_comparison(integer(), integer()) -> integer().
same_comparison(A, B) -> V = case A > B of true -> A; false -> none end, case A > B of true -> V + 1; false -> 0 end.

%% Only one clause looked inside Value, so the other alternative is still there afterwards.
-spec looked_inside(none | {ok, boolean()}) -> integer().
looked_inside(Value) ->
    Kind = if element(2, Value) -> set; true -> unset end,
    case Kind of
        set -> 1;
        unset -> case Value of none -> 0; {ok, _} -> 2 end
    end.
