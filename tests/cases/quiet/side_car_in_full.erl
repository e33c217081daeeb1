%% level: default
%% A side-car declaration is meant as it stands, so the default level holds the code to all of it.
-module(side_car_in_full).
-export([next/1]).

next(red) -> green; % expect warning: unmatched-value
next(green) -> amber.
