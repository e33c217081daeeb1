-module(metrics_store).

-type name() = metrics:name().
-type kind() = counter + gauge + timing.
-type series() = #{kind := kind(), samples := pos_integer(), total := number()}.
-type change() = {changed, name(), number()}.

+ets(metrics_series) = {name(), kind(), pos_integer(), number()}.

+call(call/2) = ({read, name()} -> {ok, series()} + not_found;
                 names -> [name()];
                 {reset, name()} -> ok).
+mbox(loop/1) = {write, [metrics:sample()]} + {watch, pid(change())} + erlang:down_message() + stop.
+mbox(next_change/1) = change().

write([metrics:sample()]) -> ok.
read(name()) -> {ok, series()} + not_found.
names() -> [name()].
reset(name()) -> ok.
next_change(timeout()) -> {name(), number()} + none.
loop([pid(change())]) -> ok.
