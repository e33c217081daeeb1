-module(sched_breaker).

-type state() = closed + open + trial.
-type answer() = go + {hold, pos_integer()}.

-record(data, {limit :: pos_integer(), pause :: pos_integer(), failures :: int()}).

+call = (ask -> answer(); state -> state()).
+cast = {report, success + failure}.
+state = #data{}.

start_link(pos_integer(), pos_integer()) -> gen_statem:start_ret().
ask() -> answer().
report(success + failure) -> ok.
state() -> state().
