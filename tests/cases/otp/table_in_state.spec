-record(state, {users :: ets:tid(), rooms :: ets:tid()}).
+state = #state{}.
+cast = {join, atom()}.
+ets(users) = {atom(), int()}.
+ets(rooms) = {binary(), [atom()]}.
