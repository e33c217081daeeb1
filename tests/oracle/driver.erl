%% One run of a program that has processes.
%%
%% f runs in a process of its own, starts the program's loop or server, and may act as its client. The
%% driver then sends that process declared messages and requests. After each one, from either, it waits
%% until the process has nothing more to do, so a seed gives the same run every time.
-module(driver).
-export([run/2]).
%% For `effects`.
-export([spawn_loop/1, start_server/3, settle/0, ask/3]).

-include("model.hrl").

-define(STIMULI, 8).

-type behaviour() :: gen_server | gen_statem.
-type subject() :: {loop | behaviour(), pid()}.

-spec run([form()], fun(() -> term())) -> ok.
run(Forms, Main) ->
    [journal:remember(Key, []) || Key <- [subjects, sent]],
    Tables = store:create_tables(),
    Prepare = preparation(),
    Client = spawn(fun() -> Prepare(), machine:attempt(Main) end),
    await(Client),
    [machine:attempt(fun() -> drive(Subject, Forms) end) || Subject <- subjects()],
    lists:foreach(fun finish/1, [Client | [Pid || {_, Pid} <- subjects()]]),
    lists:foreach(fun ets:delete/1, Tables),
    flush().

%% What a new process of the program does first. It draws from dice of its own.
-spec preparation() -> fun(() -> ok).
preparation() ->
    {Context, Seed} = {machine:context(), rand:uniform(1 bsl 30)},
    fun() -> machine:adopt(Context), rand:seed(exsss, Seed), store:fill_dictionary() end.

-spec preparation(loop | behaviour()) -> fun(() -> term()).
preparation(Kind) ->
    Prepare = preparation(),
    fun() ->
        Prepare(),
        put(role, Kind),
        [effects:declare_receiver(self(), Messages) || Messages <- protocol:find(mbox)],
        journal:remember(subjects, [{Kind, self()} | subjects()])
    end.

-spec spawn_loop(fun(() -> term())) -> pid().
spawn_loop(Fun) ->
    Prepare = preparation(loop),
    Pid = spawn(fun() -> Prepare(), machine:attempt(Fun) end),
    await(Pid),
    settle(),
    Pid.

%% `Name` is a list of one or none.
-spec start_server(behaviour(), [{local, atom()}], term()) -> term().
start_server(Behaviour, Name, Argument) ->
    Result = apply(Behaviour, start, Name ++ [host, {preparation(Behaviour), Argument}, []]),
    settle(),
    Result.

-spec subjects() -> [subject()].
subjects() -> journal:recall(subjects, []).

-spec drive(subject(), [form()]) -> term().
drive({Kind, Pid}, Forms) ->
    monitor(process, Pid),
    Stimuli = [{mbox, Type} || Type <- protocol:find(mbox)] ++ [{cast, Type} || Type <- protocol:find(cast)] ++
        [{call, Request} || Calls <- protocol:find(call), {Request, _} <- protocol:arrows(Calls)],
    [stimulate(Kind, Pid, Aspect, Message)
     || Stimuli =/= [], _ <- lists:seq(1, ?STIMULI), is_process_alive(Pid), {Aspect, Type} <- [dice:pick(Stimuli)],
        Message <- try [terms:sample(Type, get(declared))] catch throw:empty -> [] end],
    conclude(Pid, process_info(Pid, messages), Forms).

-spec stimulate(loop | behaviour(), pid(), mbox | cast | call, term()) -> term().
stimulate(Kind, Pid, Aspect, Message) ->
    case Aspect of
        mbox -> Pid ! Message;
        cast -> Kind:cast(Pid, Message);
        call -> ask(Kind, Pid, Message)
    end,
    settle(),
    journal:note(driven).

%% With a second `receive`, a message may only be waiting for its turn.
-spec conclude(pid(), {messages, [term()]} | undefined, [form()]) -> term().
conclude(_, {messages, []}, _) -> [journal:note({refuted, Claim}) || Claim <- journal:recall(sent, []), not is_held()];
conclude(_, {messages, [Message | _]}, Forms) ->
    Receives = syntax:find(fun(Node) -> tuple_size(Node) > 2 andalso element(1, Node) =:= 'receive' end, Forms),
    length(Receives) =:= 1 andalso journal:note({breach, unmatched, Message});
conclude(Pid, undefined, _) ->
    receive {'DOWN', _, _, Pid, Reason} -> is_tuple(Reason) andalso journal:note({raised, exit, Reason}) end.

%% A gen_statem may have put the message off.
-spec is_held() -> boolean().
is_held() ->
    [] =/= [Pid || {gen_statem, Pid} <- subjects(), syntax:find(fun is_backlog/1, sys:get_status(Pid)) =/= []].

-spec is_backlog(tuple()) -> boolean().
is_backlog({"Postponed", [_ | _]}) -> true;
is_backlog(_) -> false.

%% A call that does not wait for a reply that is not coming.
-spec ask(behaviour(), pid() | atom(), term()) -> {reply, term()} | none.
ask(Behaviour, Server, Request) ->
    Id = Behaviour:send_request(Server, Request),
    settle(),
    case Behaviour:wait_response(Id, 0) of
        {reply, Reply} -> journal:note(replied), {reply, machine:hold(Reply, protocol:reply_to(Request), reply)};
        _ -> none
    end.

%% The loop or server does not wait for itself.
-spec settle() -> ok.
settle() ->
    [await(Pid) || get(role) =:= undefined, {_, Pid} <- subjects()],
    journal:is_over() andalso machine:stop(),
    ok.

%% A process that waits anywhere else, as for code to load, has more to do.
-spec await(pid()) -> ok.
await(Pid) ->
    case process_info(Pid, [status, current_function]) of
        undefined -> ok;
        [{_, waiting}, {_, {In, _, _}}] when In =:= prim_eval; In =:= gen_server; In =:= gen_statem -> ok;
        [{_, waiting}, {_, {erlang, hibernate, _}}] -> ok;
        _ -> erlang:yield(), await(Pid)
    end.

-spec finish(pid()) -> ok.
finish(Pid) ->
    Monitor = monitor(process, Pid),
    exit(Pid, kill),
    receive {'DOWN', Monitor, _, _, _} -> ok end.

-spec flush() -> ok.
flush() -> receive _ -> flush() after 0 -> ok end.
