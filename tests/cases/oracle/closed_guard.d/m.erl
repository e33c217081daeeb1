%% level: strict
%% Nothing is known of what a guard finds inside a closed type.
-module(m).
-export([f/1, g/1]).
-spec f(o:t()) -> a.
f(V) -> if V -> a end. % expect warning: unmatched-value
-spec g(o:t()) -> a.
g(V) -> if tl(V) -> a end. % expect warning: unmatched-value
