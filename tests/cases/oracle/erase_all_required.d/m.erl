%% level: strict
%% erase/0 unsets a required key too.
-module(m).
-export([f/0]).
f() -> erase(), get(a) + 1. % expect warning: bad-dict
