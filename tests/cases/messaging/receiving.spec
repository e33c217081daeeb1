-module(receiving).

+mbox(by_guard/0) = {level, int()}.
by_guard() -> int().

+mbox(by_reference/1) = {reference(), binary()}.
by_reference(reference()) -> int().

+mbox(in_helper/0) = {count, int()}.
in_helper() -> int().

+mbox(in_fun/0) = {name, atom()}.
in_fun() -> list(int()).

+mbox(timed/1) = tick.
timed(float()) -> ok + late.

+mbox(watch/1) = erlang:down_message().
watch(pid()) -> {down, any()} + gone.

+mbox(trapping/0) = erlang:exit_message()
                  + erlang:timeout_message(poll)
                  + erlang:timeout_message(flush). % expect warning: unhandled-message
trapping() -> exited + polled.

+mbox(own/0) = {count, int()}.
+mbox(inner/0) = {label, atom()}.
own() -> {int(), atom()}.
