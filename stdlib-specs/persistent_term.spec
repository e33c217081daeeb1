-module(persistent_term).

get() -> [{any(), any()}].
get(any()) -> any().
get(any(), any()) -> any().
put(any(), any()) -> ok.
erase(any()) -> boolean().
