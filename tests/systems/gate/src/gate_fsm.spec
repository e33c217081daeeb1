-module(gate_fsm).

+call = ({swipe, int()} -> granted + {denied, atom()}; passed -> non_neg_integer()).
+cast = {enrol, int()} + {jam, atom()}.
+mbox = retry.
+state = #{badges := [int()], passed := non_neg_integer(), waiting := dynamic()}.

start_link([int()]) -> gen_statem:start_ret().
