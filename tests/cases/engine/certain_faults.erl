%% Each is an error, and is reported once.
-module(certain_faults).
-export([unknown_class/1, number_as_module/1, swapped/1, shadowed/1, missing_overload/1]).

-spec unknown_class(binary()) -> integer().
unknown_class(B) -> try binary_to_integer(B) catch
   eror:_ -> 0 end. % expect error: dead-clause

-spec number_as_module(integer()) -> term().
number_as_module(M) -> M:f(). % expect error: bad-call

-spec swapped(queue:queue(integer())) -> queue:queue(integer()).
swapped(Q) -> queue:in(Q, 1). % expect error: bad-argument

shadowed(X) -> case X of {ok, _} -> 1;
   {ok, 1} -> 2; % expect error: dead-clause
   _ -> 3 end.

-spec missing_overload(a) -> 1; (b) -> 2; (c) -> 3.
missing_overload(a) -> 1; % expect warning: unmatched-value
missing_overload(b) -> 2.

-spec swapped_for_builtin() -> reference().
swapped_for_builtin() -> erlang:send_after(self(), 100, tick). % expect error: bad-argument

-record(hook, {run :: fun((integer()) -> ok)}).

-spec wrong_hook() -> #hook{}.
wrong_hook() -> #hook{run = fun(X) -> X end}. % expect error: bad-field

-spec not_any_type(T) -> T.
not_any_type(X) -> X + 1. % expect warning: bad-argument
