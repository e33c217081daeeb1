-module(lobby).
-export([start/0, enter/2, whisper/4, shout/3, who/1, kick/2]).
-export([serve/1]).

-record(guest, {name :: string(), pid :: pid()}).

-spec start() -> pid().
start() ->
    spawn(fun() -> process_flag(trap_exit, true), serve([]) end).

-spec enter(pid(), string()) -> welcome | {refused, string()}.
enter(Lobby, Name) -> lobby_rpc:call(Lobby, {enter, Name}).

-spec who(pid()) -> [string()].
who(Lobby) -> lobby_rpc:call(Lobby, who).

-spec whisper(pid(), string(), string(), string()) -> sent | nobody.
whisper(Lobby, From, To, Text) -> lobby_rpc:call(Lobby, {whisper, From, To, Text}).

shout(Lobby, From, Text) -> lobby_rpc:cast(Lobby, {shout, From, Text}).
kick(Lobby, Name) -> lobby_rpc:cast(Lobby, {kick, Name}).

serve(Guests) ->
    receive
        {call, {Pid, _} = Client, {enter, Name}} ->
            case lists:keyfind(Name, #guest.name, Guests) of
                false ->
                    link(Pid),
                    lobby_rpc:reply(Client, welcome),
                    ?MODULE:serve([#guest{name = Name, pid = Pid} | Guests]);
                #guest{} ->
                    lobby_rpc:reply(Client, {refused, "taken"}),
                    ?MODULE:serve(Guests)
            end;
        {call, Client, who} ->
            lobby_rpc:reply(Client, [G#guest.name || G <- Guests]),
            ?MODULE:serve(Guests);
        {call, Client, {whisper, From, To, Text}} ->
            Found = [lobby_guest:hear(P, From, Text) || #guest{name = N, pid = P} <- Guests, N =:= To],
            lobby_rpc:reply(Client, if Found =:= [] -> nobody; true -> sent end),
            ?MODULE:serve(Guests);
        {cast, {shout, From, Text}} ->
            [lobby_guest:hear(G#guest.pid, From, Text) || G <- Guests],
            ?MODULE:serve(Guests);
        {cast, {kick, Name}} ->
            [lobby_guest:dismiss(P) || #guest{name = N, pid = P} <- Guests, N =:= Name],
            ?MODULE:serve(Guests);
        {'EXIT', Pid, _} ->
            ?MODULE:serve(lists:keydelete(Pid, #guest.pid, Guests))
    end.
