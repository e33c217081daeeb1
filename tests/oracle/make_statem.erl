%% A gen_statem with one or two states, in either callback mode, and an f that starts it.
%%
%% Each state has clauses for every event, or leaves some to a last clause that all states share. Events
%% may be postponed, and the machine may raise its own.
-module(make_statem).
-export([program/0]).

-include("model.hrl").

-import(make_clause, [fresh/1]).
-import(make_expression, [scope/2]).
-import(make_process, [declaration/2, function/1, write/3]).

-type event() :: {call, Request :: type(), Reply :: type()} | {cast | info | internal | state_timeout, type()}.

%% `own` has the events that the machine raises, and `enters` says whether it has state enter calls.
-record(statem, {states :: [string(), ...], data :: type(), own :: [event()], enters :: boolean()}).

-spec program() -> iodata().
program() ->
    Shared = make_process:start(),
    Casts = [make_process:messages([put, drop, flip]) || dice:chance(50)],
    Calls = lists:sublist(make_process:calls(), dice:pick([1, 2 | [0 || Casts =/= []]])),
    Messages = [make_process:messages([tick]) || dice:chance(20)],
    #statem{data = Data, own = Own} = Statem = statem(),
    Declarations = [make_process:calls_declaration(Calls), [declaration("cast", Type) || Type <- Casts],
                    [declaration("mbox", Type) || Type <- Messages], [declaration("state", Data) || dice:chance(75)]],
    Starter = make_process:starter("gen_statem", #{calls => Calls, casts => Casts, messages => Messages}),
    Events = [{call, Request, Reply} || {Request, Reply} <- Calls] ++ [{cast, Type} || Type <- Casts] ++
        [{info, Type} || Type <- Messages] ++ Own,
    {Exported, Local} = callbacks(dice:pick([state_functions, handle_event_function]), Events, Statem),
    make_process:module(["-behaviour(gen_statem).\n", Shared, Declarations], [{"f/1", Starter} | Exported], Local).

-spec statem() -> #statem{}.
statem() ->
    Content = {union, [{atom, go}, {tuple, [{atom, go}, make_type:first_order(0)]}]},
    #statem{states = dice:pick([["idle"], ["idle", "busy"], ["idle", "busy"]]), data = make_process:state(),
            own = [{dice:pick([internal, state_timeout]), Content} || dice:chance(20)], enters = dice:chance(15)}.

%% The exported functions, and the local ones.
-spec callbacks(atom(), [event()], #statem{}) -> {[{string(), iodata()}], iodata()}.
callbacks(Mode, Events, #statem{states = States, data = Data} = Statem) ->
    {Common, Particular} = lists:partition(fun(_) -> dice:chance(35) end, Events),
    Init = write(["init(_) ->\n{ok, ", dice:pick(States), ", ~s}.\n"], [Data], scope([], 0)),
    Modes = io_lib:format("callback_mode() -> ~w.~n", [hd([[Mode, state_enter] || Statem#statem.enters] ++ [Mode])]),
    {Exported, Local} = handlers(Mode, Particular, Common, Statem),
    {[{"init/1", Init}, {"callback_mode/0", Modes} | Exported], Local}.

-spec handlers(atom(), [event()], [event()], #statem{}) -> {[{string(), iodata()}], iodata()}.
handlers(state_functions, Particular, Common, #statem{states = States} = Statem) ->
    Shared = clauses("common(~s, ~s, ~s)", Common, Statem),
    Function = fun(State) ->
        function(state_clauses(State ++ "(~s, ~s, ~s)", Particular, Statem) ++
                 [[State, "(Type, Content, Data) -> common(Type, Content, Data)"] || Shared =/= []])
    end,
    {[{State ++ "/3", Function(State)} || State <- States], function(Shared)};
handlers(handle_event_function, Particular, Common, #statem{states = States} = Statem) ->
    Clauses = [Clause || State <- States,
                         Clause <- state_clauses("handle_event(~s, ~s, " ++ State ++ ", ~s)", Particular, Statem)],
    {[{"handle_event/4", function(Clauses ++ clauses("handle_event(~s, ~s, _, ~s)", Common, Statem))}], []}.

%% One state may put off all its calls.
-spec state_clauses(string(), [event()], #statem{}) -> [iodata()].
state_clauses(Head, Events, #statem{data = Data, enters = Enters} = Statem) ->
    Old = fresh("V"),
    Enter = [[io_lib:format(Head, ["enter", "_", Old]), write(" ->\n{keep_state, ~s}", [Data], scope([{Old, Data}], 0))]
             || Enters, not make_expression:slips()],
    case string:find(Head, "busy") =/= nomatch andalso dice:chance(15) of
        true ->
            Enter ++ [[io_lib:format(Head, ["{call, _}", "_", "_"]), " -> {keep_state_and_data, [postpone]}"]
                      | clauses(Head, [Event || {_, _} = Event <- Events], Statem)];
        false -> Enter ++ clauses(Head, Events, Statem)
    end.

%% `Head` is a format for the event's type, its content and the data.
-spec clauses(string(), [event()], #statem{}) -> [iodata()].
clauses(Head, Events, Statem) -> lists:append([event_clauses(Head, Event, Statem) || Event <- Events]).

-spec event_clauses(string(), event(), #statem{}) -> [iodata()].
event_clauses(Head, Event, #statem{data = Data} = Statem) ->
    Old = fresh("V"),
    Type = case Event of {call, _, _} -> "{call, From}"; {Kind, _} -> atom_to_list(Kind) end,
    Last = fun(Scope) -> transition(Event, Statem, Scope) end,
    make_process:clauses(element(2, Event), fun(Pattern) -> io_lib:format(Head, [Type, Pattern, Old]) end, fun(Bound) ->
        make_expression:leading_to(Last, scope(Bound ++ [{Old, Data}], dice:pick([0, 0, 0, 1])))
    end).

-spec transition(event(), #statem{}, make_expression:scope()) -> iodata().
transition({call, _, Reply}, Statem, Scope) ->
    Action = write("{reply, From, ~s}", [Reply], Scope),
    dice:weighted([
        {14, fun() -> moving([Action | raised(Statem, Scope)], Statem, Scope) end},
        {2, fun() -> [write("gen_statem:reply(From, ~s), ", [Reply], Scope), moving([], Statem, Scope)] end},
        {1, fun() -> ["{stop_and_reply, normal, [", Action, "]}"] end}]);
transition({Kind, _}, Statem, Scope) when Kind =:= cast; Kind =:= info -> moving(raised(Statem, Scope), Statem, Scope);
transition(_, Statem, Scope) -> moving([], Statem, Scope).

-spec raised(#statem{}, make_expression:scope()) -> [iodata()].
raised(#statem{own = Own}, Scope) ->
    Formats = #{internal => "{next_event, internal, ~s}", state_timeout => "{state_timeout, 0, ~s}"},
    [write(map_get(Kind, Formats), [Content], Scope) || {Kind, Content} <- Own, dice:chance(50)].

-spec moving([iodata()], #statem{}, make_expression:scope()) -> iodata().
moving(Actions, #statem{states = States, data = Data}, Scope) ->
    Tail = case Actions of
               [] -> "";
               [One] -> dice:pick([[", [", One, "]"], [", [", One, "]"], [", ", One]]);
               _ -> [", [", make_type:commas(Actions), "]"]
           end,
    Next = case make_expression:slips() of true -> "lost"; false -> dice:pick(States) end,
    dice:weighted([{5, fun() -> ["{next_state, ", Next, ", ", make_expression:expression(Data, Scope), Tail, "}"] end},
                   {2, fun() -> ["{keep_state, ", make_expression:expression(Data, Scope), Tail, "}"] end},
                   {1, fun() when Tail =:= "" -> "keep_state_and_data";
                          () -> ["{keep_state_and_data", Tail, "}"] end}]).
