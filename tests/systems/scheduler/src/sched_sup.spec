-module(sched_sup).

start_link(pos_integer()) -> supervisor:startlink_ret().
