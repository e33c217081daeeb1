-module(timer).

-abstype tref() = {atom(), reference()}.
-public_type time() = non_neg_integer().

%% Only malformed arguments give an error.
-type started() = {ok, tref()} + erlang:unsure({error, any()}).
-type destination() = pid() + atom() + {atom(), node()}.
-type moment() = {integer(), integer(), integer()}.

sleep(timeout()) -> ok.
send_after(time(), any()) -> started().
send_after(time(), destination(), any()) -> started().
send_interval(time(), any()) -> started().
send_interval(time(), destination(), any()) -> started().
apply_after(time(), module(), atom(), [any()]) -> started().
apply_interval(time(), module(), atom(), [any()]) -> started().
exit_after(time(), any()) -> started().
exit_after(time(), destination(), any()) -> started().
kill_after(time()) -> started().
kill_after(time(), destination()) -> started().
%% A timer that may never have been started is often cancelled all the same.
cancel(tref()) -> {ok, cancel} + erlang:unsure({error, any()}); (undefined) -> erlang:unsure({error, badarg}).

tc(fun() -> T end) -> {non_neg_integer(), T}.
tc(function(), [any()]) -> {non_neg_integer(), any()};
  (fun() -> T end, erlang:time_unit()) -> {non_neg_integer(), T}.
tc(module(), atom(), [any()]) -> {non_neg_integer(), any()};
  (function(), [any()], erlang:time_unit()) -> {non_neg_integer(), any()}.
now_diff(moment(), moment()) -> integer().

%% These only multiply.
seconds(non_neg_integer()) -> time(); (integer()) -> integer(); (float()) -> float().
minutes(non_neg_integer()) -> time(); (integer()) -> integer(); (float()) -> float().
hours(non_neg_integer()) -> time(); (integer()) -> integer(); (float()) -> float().
hms(non_neg_integer(), non_neg_integer(), non_neg_integer()) -> time();
   (integer(), integer(), integer()) -> integer();
   (number(), number(), number()) -> float().
