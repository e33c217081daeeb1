-module(stack_compile).
-export([program/1]).
-export_type([tree/0, instruction/0]).

-type tree() :: integer() | atom() | {'+' | '*', tree(), tree()} | {set, atom(), tree()}
              | {unless_zero, tree(), tree(), tree()}.
-type instruction() :: {push, integer()} | {load, atom()} | {store, atom()} | add | mul
                     | {jump, pos_integer()} | {jump_zero, pos_integer()} | {label, pos_integer()}.

-spec program(tree()) -> [instruction()].
program(Tree) ->
    put(next_label, 1),
    Code = emit(Tree),
    erase(next_label),
    Code.

emit(N) when is_integer(N) -> [{push, N}];
emit(Name) when is_atom(Name) -> [{load, Name}];
emit({'+', A, B}) -> emit(A) ++ emit(B) ++ [add];
emit({'*', A, B}) -> emit(A) ++ emit(B) ++ [mul];
emit({set, Name, A}) -> emit(A) ++ [{store, Name}];
emit({unless_zero, Test, A, B}) ->
    Else = label(),
    End = label(),
    emit(Test) ++ [{jump_zero, Else} | emit(A)] ++ [{jump, End}, {label, Else} | emit(B)] ++ [{label, End}].

label() ->
    N = get(next_label),
    put(next_label, N + 1),
    N.
