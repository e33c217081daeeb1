-module(idioms).
-include_lib("stdlib/include/assert.hrl").
-include_lib("stdlib/include/ms_transform.hrl").
-export([asserting/1, matching/1, selecting/1, native/1, uses_native/0, silenced/0, traced/0, set/0]).
-dialyzer({nowarn_function, silenced/0}).
-define(DEBUG, false).

-record(row, {id :: integer(), name :: binary()}).

-spec asserting(integer()) -> ok.
asserting(N) ->
    ?assert(is_integer(N)),
    ?assertEqual(N, N + 0),
    ?assertMatch({ok, _}, {ok, N}),
    ?assertNotEqual(a, N),
    ?assertError(badarith, N + list_to_atom("a")),
    ?assertException(error, function_clause, only_atoms(N)),
    ok.

only_atoms(A) when is_atom(A) -> A.

matching(Table) -> ets:match_object(Table, #row{id = '$1', _ = '_'}).

selecting(Table) -> ets:select(Table, ets:fun2ms(fun(#row{id = Id}) when Id > 3 -> Id end)).

-spec native(binary()) -> integer().
native(_) -> erlang:nif_error(not_loaded).

uses_native() -> native(<<>>) + 1.

silenced() -> 1 + list_to_atom("a").

traced() -> element(2, process_info(self(), current_stacktrace)).

set() ->
    case ?DEBUG of
        true -> loud;
        false -> quiet
    end.
