%% An assertion about the state is not held to the empty one that the loop starts with.
-module(first_round).
-export([start/0]).

start() -> spawn(fun() -> loop({state, #{}, []}) end).

loop({state, Lent, Log}) ->
    receive
        {lend, Key, To} -> loop({state, Lent#{Key => To}, [Key | Log]});
        {return, Key} ->
            {_, Rest} = maps:take(Key, Lent),
            loop({state, Rest, Log})
    end.
