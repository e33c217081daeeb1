-module(wide).
-export([next/1]).

%% Only the breadth of the spec makes this a finding.
-spec next(integer() | none) -> integer().
next(Count) -> Count + 1.
