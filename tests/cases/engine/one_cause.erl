-module(one_cause).
-export([name/1, size/2, fold/3]).
-compile({no_auto_import, [size/2]}).

%% Three clauses that one declaration rules out are one finding.
-spec name(a) -> integer().
name(a) -> 1;
name(b) -> 2; % expect warning: dead-clause
name(c) -> 3;
name(d) -> 4.

%% Two that merely look alike stay apart.
-spec size(integer() | undefined, integer() | undefined) -> integer().
size(Width, Height) ->
    Area = Width * 2, % expect warning: bad-argument
    Area + Height. % expect warning: bad-argument

%% AccIn is only ever handed to the fun, so it stands for nothing that the caller chose.
-spec fold(fun((T, AccIn) -> AccOut), Acc0, [T]) -> Acc1 when
      T :: term(), AccIn :: term(), AccOut :: term(), Acc0 :: term(), Acc1 :: term().
fold(_, Acc, []) -> Acc;
fold(Fun, Acc, [H | T]) -> fold(Fun, Fun(H, Acc), T).
