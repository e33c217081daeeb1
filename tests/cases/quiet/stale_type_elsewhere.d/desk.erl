-module(desk).
-export([take/1]).
-record(slip, {id :: integer(), who}).

take(Who) ->
    Slip = #slip{who = Who}, % expect error: bad-field
    [Slip#slip.who].
