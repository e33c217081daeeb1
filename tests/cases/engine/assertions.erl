%% What an assertion has checked is known after it.
-module(assertions).
-export([holds/1, differs/1, matches/1]).
-include_lib("stdlib/include/assert.hrl").

-spec holds(integer() | undefined) -> integer().
holds(X) -> ?assert(X =/= undefined), X + 1.

-spec differs(integer() | undefined) -> integer().
differs(X) -> ?assertNotEqual(undefined, X), X + 1.

-spec matches({ok, integer()} | error) -> integer().
matches(X) -> ?assertMatch({ok, _}, X), element(2, X).
