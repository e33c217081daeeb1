-module(forum).
-export([start_link/0, subscribe/1, unsubscribe/1, post/2, topics/0, count/1]).
-export([init/1]).

-define(SERVER, ?MODULE).

start_link() ->
    proc_lib:start_link(?MODULE, init, [self()]).

-spec subscribe(atom()) -> ok | {error, already}.
subscribe(Topic) -> request({subscribe, Topic}).

-spec unsubscribe(atom()) -> ok.
unsubscribe(Topic) -> notify({unsubscribe, Topic, self()}).

-spec post(atom(), string()) -> ok.
post(Topic, Text) -> notify({post, Topic, Text}).

-spec topics() -> [atom()].
topics() -> request(topics).

-spec count(atom()) -> {ok, non_neg_integer()}.
count(Topic) -> request({count, Topic}).

request(Request) ->
    Tag = make_ref(),
    ?SERVER ! {request, {self(), Tag}, Request},
    receive
        {Tag, Answer} -> Answer
    after 1000 -> error(timeout)
    end.

notify(Note) ->
    ?SERVER ! {note, Note},
    ok.

init(Parent) ->
    register(?SERVER, self()),
    proc_lib:init_ack(Parent, {ok, self()}),
    erlang:send_after(1000, self(), tick),
    loop(#{readers => #{}, posts => 0}).

loop(#{readers := Readers} = State) ->
    receive
        {request, {Pid, _} = From, {subscribe, Topic}} ->
            Pids = maps:get(Topic, Readers, []),
            case lists:member(Pid, Pids) of
                true ->
                    answer(From, {error, already}),
                    loop(State);
                false ->
                    monitor(process, Pid),
                    answer(From, ok),
                    loop(State#{readers := Readers#{Topic => [Pid | Pids]}})
            end;
        {request, From, topics} ->
            answer(From, maps:keys(Readers)),
            loop(State);
        {request, From, {count, Topic}} ->
            answer(From, {ok, length(maps:get(Topic, Readers, []))}),
            loop(State);
        {note, Note} ->
            loop(note(Note, State));
        {'DOWN', _, process, Pid, _} ->
            loop(State#{readers := maps:map(fun(_, Pids) -> Pids -- [Pid] end, Readers)});
        tick ->
            erlang:send_after(1000, self(), tick),
            loop(State#{posts := 0});
        Other ->
            logger:warning("forum: unexpected ~p", [Other]),
            loop(State)
    end.

note({post, Topic, Text}, #{readers := Readers, posts := Posts} = State) ->
    [forum_reader:deliver(Pid, Topic, Text) || Pid <- maps:get(Topic, Readers, [])],
    State#{posts := Posts + 1};
note({unsubscribe, Topic, Pid}, #{readers := Readers} = State) ->
    State#{readers := Readers#{Topic => maps:get(Topic, Readers, []) -- [Pid]}}.

answer({Pid, Tag}, Answer) ->
    Pid ! {Tag, Answer}.
