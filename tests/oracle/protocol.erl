%% A program's process declarations, and what they ask of its callbacks.
%%
%% In a program's text each is a type with a special name, which `side_car` writes as the real thing:
%%
%%   -type '+mbox(loop/1)'() :: T.                              likewise +cast, +state and +ets(rows)
%%   -type '+call'() :: fun((Request) -> Reply) | ...
%%   -type '+dict'() :: #{key => T, always_set := U}.
%%
%% Here they become specs for the callbacks, with an overload for each request, and `machine` enforces
%% those as it does any others.
-module(protocol).
-export([find/1, arrows/1, requests/0, reply_to/1, with_callbacks/2]).

-include("model.hrl").

-type aspect() :: mbox | call | cast | state | dict | ets.

%% The declaration in the program that is running, as a list of one or none.
-spec find(aspect()) -> [type()].
find(Aspect) -> maps:get({process, Aspect}, get(declared), []).

-spec arrows(type()) -> [{Request :: type(), Reply :: type()}].
arrows({union, Types}) -> lists:flatmap(fun arrows/1, Types);
arrows({arrow, [Request], Reply}) -> [{Request, Reply}].

-spec requests() -> [type()].
requests() -> [{union, [Request || {Request, _} <- arrows(Calls)]} || Calls <- find(call)].

%% The first arrow that takes the request decides.
-spec reply_to(term()) -> type().
reply_to(Request) ->
    hd([Reply || Calls <- find(call), {Type, Reply} <- arrows(Calls), machine:fits(Request, Type)] ++ [any]).

-spec with_callbacks([form()], declared()) -> declared().
with_callbacks(Forms, Declared) ->
    Aspects = maps:from_list([{{process, list_to_atom(hd(string:split(Aspect, "(")))}, [Type]}
                              || {{type, Name, 0}, {_, Type}} <- maps:to_list(Declared),
                                 "+" ++ Aspect <- [atom_to_list(Name)]]),
    Calls = [Arrow || Type <- maps:get({process, call}, Aspects, []), Arrow <- arrows(Type)] ++ [{any, any}],
    [State] = maps:get({process, state}, Aspects, [any]),
    Specs = case [Name || {attribute, _, behaviour, Name} <- Forms] of
                [gen_server] -> server(Calls, State);
                [gen_statem] -> statem(Calls, State, [Each || {attribute, _, export, All} <- Forms, Each <- All]);
                [] -> []
            end,
    maps:merge(maps:merge(Declared, Aspects), maps:from_list(Specs)).

-spec server([{type(), type()}], type()) -> [{tuple(), [type()]}].
server(Calls, State) ->
    Extra = {union, [?NATURAL, {atom, infinity}, {atom, hibernate}, tagged(continue, [any])]},
    Silent = [tagged(stop, [any, any]) | perhaps_with(Extra, noreply, [State])],
    Replying = fun(Reply) -> [tagged(stop, [any, Reply, any]) | perhaps_with(Extra, reply, [Reply, State])] end,
    [{{spec, init, 1}, [{arrow, [any], {union, not_started() ++ perhaps_with(Extra, ok, [State])}}]},
     {{spec, handle_call, 3}, [{arrow, [Request, any, any], {union, Replying(Reply) ++ Silent}}
                               || {Request, Reply} <- Calls]}
     | [{{spec, Name, 2}, [{arrow, [any, any], {union, Silent}}]}
        || Name <- [handle_cast, handle_info, handle_continue]]].

-spec statem([{type(), type()}], type(), [{atom(), arity()}]) -> [{tuple(), [type()]}].
statem(Calls, Data, Exports) ->
    Functions = [Name || {Name, 3} <- Exports],
    State = {union, [any || {handle_event, 4} <- Exports] ++ [{atom, Name} || Name <- Functions]},
    Events = [{[tagged(call, [any]), Request], Reply} || {Request, Reply} <- Calls] ++ [{[any, any], any}],
    Overloads = fun(Rest) -> [{arrow, Event ++ Rest, transition(State, Data, Reply)} || {Event, Reply} <- Events] end,
    [{{spec, init, 1}, [{arrow, [any], {union, not_started() ++ perhaps_with(actions(any), ok, [State, Data])}}]},
     {{spec, handle_event, 4}, Overloads([any, any])} | [{{spec, Name, 3}, Overloads([any])} || Name <- Functions]].

-spec transition(type(), type(), type()) -> type().
transition(State, Data, Reply) ->
    Actions = actions(Reply),
    {union, perhaps_with(Actions, next_state, [State, Data]) ++ perhaps_with(Actions, keep_state, [Data]) ++
         perhaps_with(Actions, repeat_state, [Data]) ++ perhaps_with(any, stop_and_reply, [any, Actions]) ++
         [{atom, keep_state_and_data}, tagged(keep_state_and_data, [Actions]), {atom, stop}
          | perhaps_with(any, stop, [any])]}.

-spec actions(type()) -> type().
actions(Reply) ->
    Action = {union, [tagged(reply, [any, Reply]), {atom, postpone}, {atom, hibernate}, ?NATURAL
                      | [tagged(Tag, [any, any]) || Tag <- [next_event, state_timeout, timeout]]]},
    {union, [Action, ?LIST(Action)]}.

-spec not_started() -> [type()].
not_started() -> [{atom, ignore}, tagged(stop, [any])].

-spec perhaps_with(type(), atom(), [type()]) -> [type()].
perhaps_with(Last, Tag, Types) -> [tagged(Tag, Types), tagged(Tag, Types ++ [Last])].

-spec tagged(atom(), [type()]) -> type().
tagged(Tag, Types) -> {tuple, [{atom, Tag} | Types]}.
