-module(crew).
-export([start/1, map/3, stop/1]).

-record(crew, {idle = [], working = #{}, jobs = queue:new()}).

start(Size) ->
    spawn_link(fun() -> boss(#crew{idle = [crew_member:start(self()) || _ <- lists:seq(1, Size)]}) end).

map(Crew, Fun, Items) ->
    Tickets = [submit(Crew, Fun, Item) || Item <- Items],
    [collect(Ticket) || Ticket <- Tickets].

stop(Crew) ->
    Crew ! shutdown,
    ok.

submit(Crew, Fun, Item) ->
    Ticket = make_ref(),
    Crew ! {job, {self(), Ticket}, Fun, Item},
    Ticket.

collect(Ticket) ->
    receive
        {finished, Ticket, Value} -> {ok, Value};
        {crashed, Ticket, Why} -> {error, Why}
    end.

boss(Crew = #crew{working = Working}) ->
    receive
        {job, Owner, Fun, Item} ->
            boss(assign(Crew#crew{jobs = queue:in({Owner, Fun, Item}, Crew#crew.jobs)}));
        {ready, Member, Value} ->
            {{Pid, Ticket}, Rest} = maps:take(Member, Working),
            Pid ! {finished, Ticket, Value},
            boss(assign(Crew#crew{idle = [Member | Crew#crew.idle], working = Rest}));
        {'DOWN', _, process, Member, Why} ->
            {{Pid, Ticket}, Rest} = maps:take(Member, Working),
            Pid ! {crashed, Ticket, Why},
            boss(assign(Crew#crew{idle = [crew_member:start(self()) | Crew#crew.idle], working = Rest}));
        shutdown ->
            lists:foreach(fun crew_member:retire/1, Crew#crew.idle ++ maps:keys(Working))
    end.

assign(Crew = #crew{idle = [Member | Idle], jobs = Jobs, working = Working}) ->
    case queue:out(Jobs) of
        {{value, {Owner, Fun, Item}}, Rest} ->
            crew_member:give(Member, Fun, Item),
            Crew#crew{idle = Idle, jobs = Rest, working = Working#{Member => Owner}};
        {empty, _} ->
            Crew
    end;
assign(Crew = #crew{idle = []}) ->
    Crew.
