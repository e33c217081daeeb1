-module(lift_panel).

-type event() = {arrived, int()} + {halted, atom()}.

+call = (text -> string()).
+cast = {show, event()}.
+state = string().

show(pid(), event()) -> ok.
