%% level: strict
%% A fun that a test finds among all terms may take anything, and no fun has 300 parameters.
-module(unknown_funs).
-export([call/1, wide/1]).

-spec call(term()) -> term().
call(F) when is_function(F, 1) -> F(5);
call(_) -> none.

-spec wide(atom()) -> atom().
wide(X) when not is_function(X, 300) -> X;
wide(_) -> never.
