%% level: possible
%% Only one caller passes the closed type, so it is a warning.
-module(m).
-export([f/1]).
f(true) -> h(o:new());
f(false) -> h(#{}).
h(#{}) -> ok. % expect warning: broken-abstraction
