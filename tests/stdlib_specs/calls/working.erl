%% Calls that work although OTP's own spec refuses them, or leaves out their result. The test runs
%% each function, which must return, and softcheck must find nothing. The sockets stay on loopback.
-module(working).
-compile([export_all, nowarn_export_all]).

keys_among_other_terms() ->
    {a, 2} = lists:keyfind(a, 1, [1, {a, 2}]),
    {value, {a, 2}} = lists:keysearch(a, 1, ["x", {a, 2}]),
    {value, {a, 2}, [1.5]} = lists:keytake(a, 1, [1.5, {a, 2}]),
    true = lists:keymember(a, 1, [<<"x">>, {a, 2}]),
    [1] = lists:keydelete(a, 1, [1, {a, 2}]),
    [#{}, {a, 3}] = lists:keyreplace(a, 1, [#{}, {a, 2}], {a, 3}),
    ["x", {a, 2}] = lists:keystore(a, 1, ["x"], {a, 2}).

text() ->
    <<"ab">> = iolist_to_binary(lists:append("a", <<"b">>)),
    <<"a1">> = iolist_to_binary(io_lib:format([<<"a">> | "~p"], [1])),
    <<"007">> = iolist_to_binary(string:pad("7", 3, leading, <<"0">>)),
    <<"a-b">> = iolist_to_binary(string:replace("a b", " ", $-)),
    2 = string:str([a, b, c], [b, c]),
    [b] = string:substr([a, b], 2).

times() ->
    500 = round(timer:seconds(0.5)),
    -60000 = timer:minutes(-1),
    5400 = calendar:time_to_seconds({0, 90, 0}),
    86400 = calendar:datetime_to_gregorian_seconds({{0, 1, 1}, {24, 0, 0}}),
    {error, badarg} = timer:cancel(undefined),
    {ok, Timer} = timer:kill_after(60000, {nobody, node()}),
    timer:cancel(Timer).

tables() ->
    Table = ets:new(first, []),
    true = ets:setopts(Table, {protection, public}),
    true = is_reference(ets:rename(Table, second)).

files() ->
    {ok, File} = file:open("scratch", write),
    ok = file:close(File),
    {error, badarg} = file:close(undefined),
    [<<_/binary>>] = filelib:fold_files(<<".">>, <<"^scratch$">>, false, fun(Name, Names) -> [Name | Names] end, []),
    {error, badarg} = filelib:ensure_dir([0, $/, $a]),
    ["1" | _] = file:format_error({1, erl_parse, "bad"}).

surroundings() ->
    ok = application:set_env(working, {pool, 1}, 10),
    {ok, 10} = application:get_env(working, {pool, 1}),
    [{{pool, 1}, 10}] = application:get_all_env(working),
    true = os:putenv(["WORK", "ING"], io_lib:format("~s", ["yes"])),
    "yes" = os:getenv(["WORK", "ING"]),
    [_ | _] = os:find_executable(sh),
    [_ | _] = code:lib_dir("kernel"),
    [_ | _] = code:priv_dir("kernel").

runtime() ->
    0 = process_flag(scheduler, 0),
    true = is_port(open_port("true", [])),
    ok = logger:error([{"key", 1}]),
    try erlang:error(reason, state) catch error:reason -> ok end.

%% Only the hosts file is asked.
unknown_hosts() ->
    ok = inet_db:set_lookup([file]),
    {error, nxdomain} = inet:gethostbyname("nowhere.invalid"),
    {error, nxdomain} = inet:getaddr("nowhere.invalid", inet),
    {error, nxdomain} = inet:getaddrs("nowhere.invalid", inet),
    {error, nxdomain} = inet:gethostbyaddr({127, 9, 9, 9}),
    [_ | _] = inet:format_error(timeout),
    {error, nxdomain} = gen_tcp:connect("nowhere.invalid", 1, []).

closed_sockets() ->
    {ok, Udp} = gen_udp:open(0, [{ip, {127, 0, 0, 1}}, {active, false}]),
    ok = gen_udp:close(Udp),
    {error, closed} = gen_udp:recv(Udp, 0),
    {ok, Tcp} = gen_tcp:listen(0, [{ip, {127, 0, 0, 1}}]),
    ok = gen_tcp:close(Tcp),
    {error, closed} = gen_tcp:shutdown(Tcp, write).

send_timeout() ->
    {ok, Listener} = gen_tcp:listen(0, [{ip, {127, 0, 0, 1}}, {active, false}]),
    {ok, Port} = inet:port(Listener),
    {ok, Socket} = gen_tcp:connect({127, 0, 0, 1}, Port, [{send_timeout, 1}]),
    Block = binary:copy(<<0>>, 1000000),
    Flood = fun Flood() ->
        case gen_tcp:send(Socket, Block) of
            ok -> Flood();
            {error, timeout} -> inet:setopts(Socket, [{linger, {true, 0}}]);
            {error, Reason} -> error(Reason)
        end
    end,
    Flood().
