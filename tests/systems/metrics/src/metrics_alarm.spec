-module(metrics_alarm).

-type name() = metrics:name().
-type limits() = #{name() => number()}.

-record(alarms, {limits :: limits(), raised :: [name()]}).

+cast = {level, name(), number()} + silence.
+call = (raised -> [name()];
         {set_limit, name(), number()} -> ok).
+state = #alarms{}.

install(limits()) -> dynamic().
raised() -> [name()].
set_limit(name(), number()) -> ok.
silence() -> ok.
