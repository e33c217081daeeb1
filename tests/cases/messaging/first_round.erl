%% An assertion about the state is not held to the empty one that the loop starts with.
-module(first_round).
-export([start/0]).

start() -> spawn(fun() -> loop(idle, #{}) end).

loop(_, Lent) ->
    receive
        {lend, Key, To} -> loop(busy, Lent#{Key => To});
        {return, Key} ->
            {_, Rest} = maps:take(Key, Lent),
            loop(busy, Rest)
    end.
