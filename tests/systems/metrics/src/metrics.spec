-module(metrics).

-public_type name() = atom().
-public_type sample() = {counter, name(), int()} + {gauge, name(), number()} + {timing, name(), int()}.

+dict = (spans -> [{name(), int()}]).

start(#{name() => number()}) -> ok.
stop() -> ok.
count(name(), int()) -> ok.
gauge(name(), number()) -> ok.
enter(name()) -> ok.
leave() -> ok + {error, no_span}.
depth() -> non_neg_integer().
mean(name()) -> float() + undefined.
