%% level: possible
%% Only one branch forges, so it is a warning.
-module(m).
-export([f/2]).
f(B, T) -> [case B of true -> #{}; false -> T end]. % expect warning: broken-abstraction
