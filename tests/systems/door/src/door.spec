-module(door).

-type digit() = 0..9.
-type state() = locked + unlocked + open + blocked.

+call = (push -> ok + {error, state()};
         status -> {state(), non_neg_integer()};
         {set_code, [digit()], [digit()]} -> ok + {error, denied}).
+cast = {digit, digit()} + shut.
+state = #data{}.

start_link(atom(), [digit()]) -> {ok, pid()} + ignore + {error, any()}.
press(atom(), digit()) -> ok.
push(atom()) -> ok + {error, state()}.
shut(atom()) -> ok.
status(atom()) -> {state(), non_neg_integer()}.
set_code(atom(), [digit()], [digit()]) -> ok + {error, denied}.
