%% A running program's calls of the library. Those that reach another process are first held to its
%% declarations; `store` does the same for the dictionary and for tables.
-module(effects).
-export([call/3, receiver/1, declare_receiver/2, may_be_sent/3]).

-include("model.hrl").

-define(IS_BEHAVIOUR(Module), (Module =:= gen_server orelse Module =:= gen_statem)).

-spec call(module(), atom(), [term()]) -> term().
call(erlang, Send, [To, Message]) when Send =:= '!'; Send =:= send -> send(To, Message);
call(erlang, send_after, [0, To, Message]) -> send(To, Message), make_ref();
call(erlang, spawn, [Fun]) when is_function(Fun) -> driver:spawn_loop(Fun);
call(erlang, spawn, [?MODULE_NAME, Name, Arguments]) when length(Arguments) >= 0 ->
    driver:spawn_loop(fun() -> machine:call(Name, Arguments) end);
call(Module, start, [?MODULE_NAME, Argument, []]) when ?IS_BEHAVIOUR(Module) ->
    driver:start_server(Module, [], Argument);
call(Module, start, [{local, ?MODULE_NAME} = Name, ?MODULE_NAME, Argument, []]) when ?IS_BEHAVIOUR(Module) ->
    driver:start_server(Module, [Name], Argument);
call(Module, cast, [To, Request]) when ?IS_BEHAVIOUR(Module) -> cast(Module, server(To), Request);
call(Module, call, [To, Request]) when ?IS_BEHAVIOUR(Module) -> request(Module, server(To), Request);
call(Module, reply, [From, Reply]) when ?IS_BEHAVIOUR(Module) ->
    Module:reply(From, machine:hold(Reply, protocol:reply_to(journal:recall({request, From}, none)), reply));
call(Module, _, _) when ?IS_BEHAVIOUR(Module) -> machine:stop();
call(erlang, Name, Arguments) when Name =:= put; Name =:= get; Name =:= erase; Name =:= get_keys ->
    store:dictionary(Name, Arguments);
call(ets, Name, Arguments) -> store:table(Name, Arguments);
call(Module, Name, Arguments) -> apply(Module, Name, Arguments).

%% A pid(Messages). Each send is checked as it is made, so the process need not stay to receive it.
-spec receiver(type()) -> pid().
receiver(Messages) ->
    Pid = spawn(fun() -> ok end),
    declare_receiver(Pid, Messages),
    Pid.

-spec declare_receiver(pid(), type()) -> true.
declare_receiver(Pid, Messages) -> journal:remember({takes, Pid}, Messages).

%% Whether the pid is a pid(Messages), as far as a few samples can tell.
-spec may_be_sent(pid(), type(), declared()) -> boolean().
may_be_sent(Pid, Messages, Declared) ->
    Takes = journal:recall({takes, Pid}, any),
    IsTaken = fun(_) -> try terms:fits(terms:sample(Messages, Declared), Takes, Declared) catch empty -> true end end,
    Takes =:= Messages orelse lists:all(IsTaken, lists:seq(1, 8)).

%% A process may send itself anything. A server then needs a clause for it, and of a loop nothing is promised.
-spec send(term(), term()) -> term().
send(?MODULE_NAME, Message) -> send(server(?MODULE_NAME), Message);
send(To, Message) ->
    is_atom(To) andalso machine:stop(),
    Takes = journal:recall({takes, To}, any),
    case To =:= self() of
        true -> get(role) =/= loop orelse machine:fits(Message, Takes) orelse machine:stop();
        false -> machine:hold(Message, Takes, message)
    end,
    To ! Message,
    driver:settle(),
    Message.

-spec cast(module(), pid(), term()) -> ok.
cast(Behaviour, Server, Request) ->
    [machine:hold(Request, Type, request) || Type <- protocol:find(cast)],
    Behaviour:cast(Server, Request),
    driver:settle().

-spec request(module(), pid(), term()) -> term().
request(Behaviour, Server, Request) ->
    [machine:hold(Request, Type, request) || Type <- protocol:requests()],
    case driver:ask(Behaviour, Server, Request) of
        {reply, Reply} -> Reply;
        none -> machine:stop()
    end.

%% Nothing promises that a server is still there.
-spec server(term()) -> pid().
server(?MODULE_NAME) -> server(whereis(?MODULE_NAME));
server(Pid) ->
    is_pid(Pid) andalso is_process_alive(Pid) orelse machine:stop(),
    Pid.
