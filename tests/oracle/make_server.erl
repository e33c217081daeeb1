%% A gen_server with calls, casts, plain messages and a continuation, and an f that starts it.
%%
%% Most declare their requests, and some their state. One that declares no requests gets only those of f.
-module(make_server).
-export([program/0]).

-include("model.hrl").

-import(make_clause, [fresh/1]).
-import(make_expression, [scope/2]).
-import(make_process, [declaration/2, function/1, write/3]).

%% The lists of types have one or none. `own` is for the messages that the server causes, and does not declare.
-record(server, {calls :: [{type(), type()}], casts :: [type()], messages :: [type()], own :: [type()],
                 continuations :: [type()], state :: type()}).

-spec program() -> iodata().
program() ->
    Shared = make_process:start(),
    #server{calls = Calls, casts = Casts, messages = Messages, state = State} = Server = server(),
    Requests = [make_process:calls_declaration(Calls), [declaration("cast", Type) || Type <- Casts],
                [declaration("mbox", Type) || Type <- Messages]],
    Declarations = [[Requests || dice:chance(85)], [declaration("state", State) || dice:chance(65)]],
    Starter = make_process:starter("gen_server", #{calls => Calls, casts => Casts, messages => Messages}),
    make_process:module(["-behaviour(gen_server).\n", Shared, Declarations],
                        [{"f/1", Starter} | callbacks(Server)], []).

-spec server() -> #server{}.
server() ->
    Casts = [make_process:messages([put, drop, flip]) || dice:chance(50)],
    Messages = [make_process:messages([tick, note, down]) || dice:chance(35)],
    Work = {union, [{atom, load}, {tuple, [{atom, more}, make_process:state()]}]},
    #server{calls = [Call || Casts ++ Messages =:= [] orelse dice:chance(70), Call <- make_process:calls()],
            casts = Casts, messages = Messages, state = make_process:state(),
            own = [dice:pick([{atom, timeout}, {tuple, [{atom, wake}, make_process:state()]}]) || dice:chance(20)],
            continuations = [Work || dice:chance(12)]}.

-spec callbacks(#server{}) -> [{string(), iodata()}].
callbacks(#server{calls = Calls, casts = Casts, messages = Messages, own = Own, state = State} = Server) ->
    Send = dice:pick(["self() ! ~s", "erlang:send_after(0, self(), ~s)"]),
    Declared = make_process:sends("gen_server:cast(self(), ~s)", {union, Casts}) ++
        make_process:sends(Send, {union, Messages}),
    make_expression:offer([One || One <- Declared, dice:chance(8)] ++ make_process:sends(Send, {union, Own})),
    Init = make_expression:leading_to(fun(Scope) -> result("{ok, ~s", [State], Server, Scope) end, scope([], 0)),
    [{"init/1", ["init(_) ->\n", Init, ".\n"]},
     {"handle_call/3", function(lists:append([call_clauses(Call, Server) || Call <- Calls]))},
     {"handle_cast/2", silent("handle_cast", Casts, Server)},
     {"handle_info/2", silent("handle_info", Messages ++ Own, Server)},
     {"handle_continue/2", silent("handle_continue", Server#server.continuations, Server#server{continuations = []})}].

-spec call_clauses({type(), type()}, #server{}) -> [iodata()].
call_clauses({Request, Reply}, #server{state = State} = Server) ->
    Last = fun(Scope) ->
        dice:weighted([
            {14, fun() -> result("{reply, ~s, ~s", [Reply, State], Server, Scope) end},
            {2, fun() -> result("gen_server:reply(From, ~s), {noreply, ~s", [Reply, State], Server, Scope) end},
            {1, fun() -> write("{stop, normal, ~s, ~s}", [Reply, State], Scope) end}])
    end,
    clauses("handle_call(~s, From, ~s)", Request, Last, Server).

-spec silent(string(), [type()], #server{}) -> iodata().
silent(Name, Types, #server{state = State} = Server) ->
    Last = fun(Scope) ->
        dice:weighted([{16, fun() -> result("{noreply, ~s", [State], Server, Scope) end},
                       {1, fun() -> write("{stop, normal, ~s}", [State], Scope) end}])
    end,
    function([Clause || Type <- Types, Clause <- clauses(Name ++ "(~s, ~s)", Type, Last, Server)]).

-spec clauses(string(), type(), fun((make_expression:scope()) -> iodata()), #server{}) -> [iodata()].
clauses(Head, Type, Last, #server{state = State}) ->
    Old = fresh("V"),
    make_process:clauses(Type, fun(Pattern) -> io_lib:format(Head, [Pattern, Old]) end, fun(Bound) ->
        make_expression:leading_to(Last, scope(Bound ++ [{Old, State}], dice:pick([0, 0, 0, 1])))
    end).

%% Closes a tuple that may have one more element.
-spec result(string(), [type()], #server{}, make_expression:scope()) -> iodata().
result(Open, Types, #server{own = Own, continuations = Continuations}, Scope) ->
    {Close, More} = dice:weighted([{12, fun() -> {"}", []} end}, {1, fun() -> {", hibernate}", []} end},
                                   {4 * length([Own || Own =:= [{atom, timeout}]]), fun() -> {", 0}", []} end},
                                   {8 * length(Continuations), fun() -> {", {continue, ~s}}", Continuations} end}]),
    write([Open, Close], Types ++ More, Scope).
