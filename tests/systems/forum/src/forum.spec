-module(forum).

-type request() = {subscribe, atom()} + topics + {count, atom()}.
-type note() = {post, atom(), string()} + {unsubscribe, atom(), pid()}.
-type state() = #{readers := #{atom() => [pid()]}, posts := non_neg_integer()}.

+mbox(init/1) = {request, {pid(), reference()}, request()} + {note, note()} + tick
              + {'DOWN', reference(), process, pid(), any()}.

loop(state()) -> none().
note(note(), state()) -> state().
