-module(self_sends).

+mbox = {level, int()}.
ask(pid()) -> int().
through_helper(pid()) -> int().
from_helper(pid()) -> int().
never_received() -> ok.
other_process(pid()) -> pid().
