-module(crew_member).
-export([start/1, give/3, retire/1]).
-export([work/1]).

start(Boss) ->
    {Pid, _} = spawn_monitor(?MODULE, work, [Boss]),
    Pid.

give(Member, Fun, Item) -> Member ! {apply, Fun, Item}, ok.
retire(Member) -> Member ! retire, ok.

work(Boss) ->
    receive
        {apply, Fun, Item} ->
            Boss ! {ready, self(), Fun(Item)},
            work(Boss);
        retire ->
            ok
    end.
