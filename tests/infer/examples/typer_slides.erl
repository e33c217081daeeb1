%% The cases of Lindahl and Sagonas, "TypEr: a type annotator of Erlang code" (2005).
%% options: --syntax erlang
-module(typer_slides).
-export([label/1, label_all/1, count/1, sum/2, is_seven/1, is_seven_too/1, rabbits/1, loose_rabbits/1,
         picky/1, relay/1, stoppable/1, boxed/1, boxed_and_boxer/1]).

%: -spec label(float()) -> {real, float()};
%:            (integer()) -> {whole, integer()}.
label(N) when is_float(N) -> {real, N};
label(N) when is_integer(N) -> {whole, N}.

%: -spec label_all(any()) -> neither | {real, float()} | {whole, integer()}.
label_all(N) when is_float(N) -> {real, N};
label_all(N) when is_integer(N) -> {whole, N};
label_all(_) -> neither.

%: -spec count([any()]) -> non_neg_integer().
count(Items) -> length(Items).

%: -spec sum(integer(), integer()) -> integer().
sum(A, B) when is_integer(A), is_integer(B) -> A + B.

%: -spec is_seven(any()) -> boolean().
is_seven(N) ->
    case N of
        7 -> true;
        _ -> false
    end.

%: -spec is_seven_too(atom()) -> false.
is_seven_too(A) when is_atom(A) ->
    case A of
        7 -> true;
        _ -> false
    end.

%: -spec rabbits(non_neg_integer()) -> pos_integer().
rabbits(0) -> 1;
rabbits(1) -> 1;
rabbits(Month) -> rabbits(Month - 1) + rabbits(Month - 2).

%: -spec loose_rabbits(number()) -> pos_integer().
loose_rabbits(Month) when Month == 0 -> 1;
loose_rabbits(Month) when Month == 1 -> 1;
loose_rabbits(Month) -> loose_rabbits(trunc(Month - 1)) + loose_rabbits(trunc(Month - 2)).

%: -spec picky(number()) -> number().
picky(A) when is_atom(A) ->
    io:format("not a number: ~w~n", [A]),
    exit(picky);
picky(N) ->
    N + 1.

%: -spec relay(pid()) -> no_return().
relay(Owner) when is_pid(Owner) ->
    receive
        {_From, Text} -> Owner ! Text, relay(Owner)
    end.

%: -spec stoppable(pid()) -> ok.
stoppable(Owner) when is_pid(Owner) ->
    receive
        {Owner, stop} -> ok;
        {_From, Text} -> Owner ! Text, stoppable(Owner)
    end.

%: -spec boxed(integer()) -> {box, integer()}.
boxed(N) when is_integer(N) -> box(N + 7).

%: -spec box(integer()) -> {box, integer()}.
box(N) -> {box, N}.

%: -spec boxed_and_boxer(integer()) -> {{box, any()}, fun((any()) -> {box, any()})}.
boxed_and_boxer(N) when is_integer(N) -> {escaping_box(N + 7), fun escaping_box/1}.

%: -spec escaping_box(any()) -> {box, any()}.
escaping_box(N) -> {box, N}.
