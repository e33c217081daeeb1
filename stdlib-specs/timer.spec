-module(timer).

-abstype tref() = {atom(), reference()}.
-public_type time() = non_neg_integer().

%% Only malformed arguments give an error.
-type started() = {ok, tref()} + erlang:unsure({error, any()}).
-type destination() = pid() + atom() + {atom(), node()}.

sleep(timeout()) -> ok.
send_after(time(), any()) -> started().
send_after(time(), destination(), any()) -> started().
send_interval(time(), any()) -> started().
send_interval(time(), destination(), any()) -> started().
apply_after(time(), module(), atom(), [any()]) -> started().
apply_interval(time(), module(), atom(), [any()]) -> started().
exit_after(time(), any()) -> started().
exit_after(time(), pid() + atom(), any()) -> started().
kill_after(time()) -> started().
kill_after(time(), pid() + atom()) -> started().
cancel(tref()) -> {ok, cancel} + erlang:unsure({error, any()}).

tc(fun() -> T end) -> {non_neg_integer(), T}.
tc(function(), [any()]) -> {non_neg_integer(), any()};
  (fun() -> T end, erlang:time_unit()) -> {non_neg_integer(), T}.
tc(module(), atom(), [any()]) -> {non_neg_integer(), any()};
  (function(), [any()], erlang:time_unit()) -> {non_neg_integer(), any()}.
now_diff(erlang:timestamp(), erlang:timestamp()) -> integer().

seconds(non_neg_integer()) -> time().
minutes(non_neg_integer()) -> time().
hours(non_neg_integer()) -> time().
hms(non_neg_integer(), non_neg_integer(), non_neg_integer()) -> time().
