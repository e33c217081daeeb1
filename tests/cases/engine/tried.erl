-module(tried).
-export([asked/1, unasked/1, hopeless/1]).

-spec asked(string() | undefined) -> integer().
asked(Text) -> try list_to_integer(Text) catch error:badarg -> 0 end.

-spec unasked(string() | undefined) -> integer().
unasked(Text) -> try list_to_integer(Text) catch throw:_ -> 0 end. % expect warning: bad-argument

-spec hopeless(atom()) -> term().
hopeless(Name) -> catch list_to_integer(Name). % expect error: bad-argument
