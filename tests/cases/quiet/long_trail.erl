%% level: default
%% Moving code into a helper must not hide a fault.
-module(long_trail).
-export([due/1]).

due(Late) -> bill(case Late of true -> waived; false -> 10 end).
bill(Fee) -> with_tax(Fee).
with_tax(Fee) -> rounded(Fee).
rounded(Fee) -> plus_one(Fee).
plus_one(Fee) -> Fee + 1. % expect warning: bad-argument
