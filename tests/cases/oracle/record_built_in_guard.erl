%% Nothing checks a record's field types at run time, so this guard can hold.
-module(record_built_in_guard).
-export([is_blank/1]).
-record(user, {name :: binary()}).

-spec is_blank({user, undefined | binary()}) -> boolean().
is_blank(User) when User =:= #user{} -> true;
is_blank(_) -> false.
