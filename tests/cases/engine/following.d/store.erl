-module(store).
-export([fetch/1, double/1, relay/1, loose/1, is_name/1, owner/1, header/2, each/2, new/0]).

-record(store, {owner :: pid() | undefined}).

fetch(Key) ->
    receive
        {Key, Value} -> {ok, Value}
    after 10 -> {timeout, Key}
    end.

double(N) -> N * 2.

relay(N) -> double(N).

-spec loose(term()) -> term().
loose(_) -> nothing.

-spec is_name(term()) -> boolean().
is_name(Term) -> is_atom(Term).

new() -> #store{}.

-spec owner(#store{}) -> pid() | undefined.
owner(#store{owner = Owner}) -> Owner.

header(Name, Request) ->
    case web_server:header(Name, Request) of
        undefined -> none;
        Value -> Value
    end.

each(Fun, List) -> [Fun({item, Item}) || Item <- List].
