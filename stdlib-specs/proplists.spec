-module(proplists).

-public_type property() = atom() + tuple().
-public_type proplist() = [property()].

%% A value's type goes with its key, which a spec cannot follow, so values are unknown.

get_value(any(), [any()]) -> any().
get_value(any(), [any()], any()) -> any().
get_all_values(any(), [any()]) -> [any()].
append_values(any(), [any()]) -> [any()].
get_bool(any(), [any()]) -> boolean().
get_keys([any()]) -> [any()].
is_defined(any(), [any()]) -> boolean().
lookup(any(), [any()]) -> tuple() + none.
lookup_all(any(), [any()]) -> [tuple()].
delete(any(), [T]) -> [T].
split([any()], [any()]) -> {[[any()]], [any()]}.

property(any()) -> any().
property(any(), any()) -> erlang:unsure(atom() + {any(), any()}).
compact([any()]) -> [any()].
unfold([any()]) -> [any()].
expand([{property(), [any()]}], [any()]) -> [any()].
normalize([any()], [{aliases + negations + expand, [{any(), any()}]}]) -> [any()].
substitute_aliases([{any(), any()}], [any()]) -> [any()].
substitute_negations([{any(), any()}], [any()]) -> [any()].
from_map(#{K => V}) -> [{K, V}].
to_map([any()]) -> map().
