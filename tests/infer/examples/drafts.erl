%% What a drafted .spec says: names, contracts, missing modules, messages and the dictionary.
%% options: --syntax spec
-module(drafts).
-export([open/1, rename/2, shade/1, paint/1, declared/1, uses_declared/0, absent/1, lookup/1, totals/1,
         grow/1, adder/1, serve/1, ask/1, remember/1, greeting/1, table/0, '2nd'/1]).

-record(account, {owner :: binary(), balance = 0 :: integer(), notes}).
-type colour() :: red | green | blue.

%: -type message() = stop + {add, integer()} + {total, pid(reply())}.
%: -type reply() = {reply, dynamic()}.
%: -type grow_result() = leaf + {fork, grow_result(), grow_result()}.
%: +mbox(serve/1) = message().
%: +mbox(ask/1) = reply().
%: +dict = (count -> integer();
%:          last -> atom();
%:          limit -> dynamic()).

%: open(binary()) -> #account{}.
open(Owner) -> #account{owner = Owner}.

%: rename(#account{}, binary()) -> #account{}.
rename(Account, Owner) -> Account#account{owner = Owner}.

%: shade(colour()) -> 1..3.
shade(red) -> 1;
shade(green) -> 2;
shade(blue) -> 3.

%: paint(list(colour())) -> list(pos_integer()).
paint(Colours) -> [shade(Colour) || Colour <- Colours].

%% The meet of the contract and the success typing.
%: declared(integer()) -> {ok, integer()}.
-spec declared(integer() | atom()) -> {ok, term()} | error.
declared(N) -> {ok, N + 1}.

%% A check holds it to all that the contract names.
%: uses_declared() -> error + {ok, integer()}.
uses_declared() -> declared(1).

%: absent(number()) -> dynamic().
absent(N) -> nowhere:to_be_found(N + 1).

%: lookup(#{size := number(), dynamic() => dynamic()}) -> number().
lookup(#{size := Size}) -> Size * 2.

%: totals(list(dynamic())) -> non_neg_integer().
totals(Lists) -> lists:foldl(fun(List, Sum) -> Sum + length(List) end, 0, Lists).

%: grow(non_neg_integer()) -> grow_result().
grow(0) -> leaf;
grow(N) -> {fork, grow(N - 1), grow(N - 1)}.

%: adder(integer()) -> fun(number()) -> number() end.
adder(N) when is_integer(N) -> fun(M) -> M + N end.

%: serve(dynamic()) -> ok.
serve(Sum) ->
    receive
        {add, N} when is_integer(N) -> serve(Sum + N);
        {total, From} -> From ! {reply, Sum}, serve(Sum);
        stop -> ok
    end.

%: ask(pid(message())) -> dynamic().
ask(Server) when is_pid(Server) ->
    Server ! {total, self()},
    receive {reply, Sum} -> Sum end.

%: remember(atom()) -> dynamic().
remember(Name) when is_atom(Name) ->
    put(count, round(get(count)) + 1),
    put(last, Name),
    get(limit).

%: greeting(any()) -> nonempty_string().
greeting(_) -> "hello".

%: table() ->
%:     {first_of_several_long_names, second_of_several_long_names, third_of_several_long_names,
%:      [fourth_of_several_long_names + fifth_of_several_long_names + sixth_of_several_long_names
%:       + seventh_of_several_long_names, ...]}.
table() ->
    {first_of_several_long_names, second_of_several_long_names, third_of_several_long_names,
     [fourth_of_several_long_names, fifth_of_several_long_names, sixth_of_several_long_names,
      seventh_of_several_long_names]}.

%: '2nd'(tuple(list(dynamic()))) -> dynamic().
'2nd'(Tuple) -> element(2, Tuple).
