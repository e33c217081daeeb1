%% Every kind of type.
-module(types).
-export([f/1]).
-export_type([t/1, o/0, p/0, maybe/1]).
-optional_callbacks([c/0]).
-record(r, {a}).

-type t(X) :: [X] | [X, ...] | [] | list(X) | nonempty_list(X) | nil() | (a | b) | {} | tuple()
            | {X, Name :: a | b} | map() | #{} | #{a := 1, _ => _} | #r{} | #r{a :: m:t(X)}.
-opaque o() :: -1..+1 | $a..$z | 1 bsl 8 - 1 | (1 + 2) * 3 | <<>> | <<_:8>> | <<_:_*8>> | <<_:1, _:_*2>>.
-type(p() :: fun() | fun(() -> a) | fun((...) -> a) | fun((a, (b)) -> c | d) | function()).
-type maybe(X) :: X | else | maybe(X).

-callback c() -> ok; () -> error.
-spec(types:f(X) -> X when X :: a; (Y) -> Z when is_subtype(Z, b), Y :: Z).
f(X) -> X.
