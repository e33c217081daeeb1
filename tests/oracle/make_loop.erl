%% A module whose f spawns a receive loop with a +mbox, and sends to it.
%%
%% The loop carries a state, answers the pid(T)s in its messages, and may send to itself.
-module(make_loop).
-export([program/0]).

-include("model.hrl").

-import(make_clause, [fresh/1]).
-import(make_expression, [scope/2, spec/2]).
-import(make_process, [write/3]).

-spec program() -> iodata().
program() ->
    Shared = make_process:start(),
    {union, Others} = make_process:messages([add, set, peek, reset]),
    Messages = {union, [{tuple, [{atom, ask}, {pid, make_process:state()}]} || dice:chance(40)] ++ Others},
    State = make_process:state(),
    IsExported = dice:chance(30),
    Loop = [[spec("loop", [{[State], {atom, ok}}]) || IsExported orelse dice:chance(40)], loop(Messages, State)],
    Mailbox = make_process:declaration(dice:pick(["mbox", "mbox(loop/1)"]), Messages),
    make_process:module([Shared, Mailbox],
                        [{"f/1", starter(Messages, State, IsExported)} | [{"loop/1", Loop} || IsExported]],
                        [Loop || not IsExported]).

-spec starter(type(), type(), boolean()) -> iodata().
starter(Messages, State, IsExported) ->
    [Input, Pid] = [fresh("V"), fresh("P")],
    Bound = [{Input, State}],
    Spawn = case IsExported of
                true -> ["spawn(", atom_to_list(?MODULE_NAME), ", loop, [~s])"];
                false -> "spawn(fun() -> loop(~s) end)"
            end,
    Sends = make_process:sends(dice:pick([[Pid, " ! ~s"], ["erlang:send(", Pid, ", ~s)"]]), Messages),
    [spec("f", [{[State], {pid, dice:pick([Messages, dice:pick(make_type:alternatives(Messages))])}}]),
     "f(", Input, ") ->\n", Pid, " = ", write(Spawn, [State], scope(Bound, 0)), ",\n",
     make_process:client(Sends, Bound), ",\n", Pid, ".\n"].

-spec loop(type(), type()) -> iodata().
loop(Messages, State) ->
    Old = fresh("V"),
    make_expression:offer([Send || Send <- make_process:sends("self() ! ~s", Messages), dice:chance(8)]),
    Next = fun(Scope) -> case dice:chance(93) of true -> write("loop(~s)", [State], Scope); false -> "ok" end end,
    Body = fun(Bound) -> make_expression:leading_to(Next, scope(Bound ++ [{Old, State}], dice:pick([0, 0, 1]))) end,
    Clauses = make_process:clauses(Messages, fun(Pattern) -> Pattern end, Body),
    make_expression:offer([]),
    ["loop(", Old, ") ->\nreceive\n", lists:join(";\n", Clauses ++ ["never -> ok" || Clauses =:= []]),
     ["\nafter 60000 -> ok" || dice:chance(15)], "\nend.\n"].
