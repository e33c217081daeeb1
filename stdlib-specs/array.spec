-module(array).

%% T covers the default value too. The record's other fields differ between releases.
-abstype array(T) = {array, any(), any(), T, any()}.
-public_type array() = array(any()).
-public_type array_indx() = non_neg_integer().

-type option() = fixed + {fixed, boolean()} + {default, any()} + {size, non_neg_integer()}
               + non_neg_integer().
%% The default, which is seen only by reading an entry that was never set.
-type unset() = erlang:unsure(undefined).

new() -> array(unset()).
new(option() + [option()]) -> array().
new(non_neg_integer(), option() + [option()]) -> array().
from_list([T]) -> array(T + unset()).
from_list([T], Default) -> array(T + erlang:unsure(Default)).
from_orddict([{array_indx(), T}]) -> array(T + unset()).
from_orddict([{array_indx(), T}], T) -> array(T).
to_list(array(T)) -> [T].
to_orddict(array(T)) -> [{array_indx(), T}].

is_array(any()) -> boolean().
is_fix(array()) -> boolean().
size(array()) -> non_neg_integer().
default(array(T)) -> T.
get(array_indx(), array(T)) -> T.
set(array_indx(), T, array(T)) -> array(T).
reset(array_indx(), array(T)) -> array(T).
fix(array(T)) -> array(T).
relax(array(T)) -> array(T).
resize(array(T)) -> array(T).
resize(non_neg_integer(), array(T)) -> array(T).

foldl(fun(array_indx(), T, Acc) -> Acc end, Acc, array(T)) -> Acc.
foldr(fun(array_indx(), T, Acc) -> Acc end, Acc, array(T)) -> Acc.
map(fun(array_indx(), A) -> B end, array(A)) -> array(B + erlang:unsure(A)).

%% These skip the default, and so see only some of T.

sparse_size(array()) -> non_neg_integer().
sparse_to_list(array(T)) -> [erlang:unsure(T)].
sparse_to_orddict(array(T)) -> [{array_indx(), erlang:unsure(T)}].
sparse_foldl(fun(array_indx(), erlang:unsure(T), Acc) -> Acc end, Acc, array(T)) -> Acc.
sparse_foldr(fun(array_indx(), erlang:unsure(T), Acc) -> Acc end, Acc, array(T)) -> Acc.
sparse_map(fun(array_indx(), erlang:unsure(A)) -> B end, array(A)) -> array(B + erlang:unsure(A)).
