%% The callback module of every generated gen_server and gen_statem. OTP's own behaviour calls it, and it
%% calls the program's function of the same name.
-module(host).
-export([init/1, handle_call/3, handle_cast/2, handle_info/2, handle_continue/2]).
-export([callback_mode/0, handle_event/4, idle/3, busy/3]).

-spec init({fun(() -> term()), term()}) -> term().
init({Prepare, Argument}) ->
    Prepare(),
    run(init, [Argument]).

-spec handle_call(term(), term(), term()) -> term().
handle_call(Request, From, State) ->
    journal:remember({request, From}, Request),
    run(handle_call, [Request, From, State]).

-spec handle_cast(term(), term()) -> term().
handle_cast(Request, State) -> run(handle_cast, [Request, State]).

-spec handle_info(term(), term()) -> term().
handle_info(Message, State) -> run(handle_info, [Message, State]).

-spec handle_continue(term(), term()) -> term().
handle_continue(Work, State) -> run(handle_continue, [Work, State]).

-spec callback_mode() -> term().
callback_mode() -> run(callback_mode, []).

-spec handle_event(term(), term(), term(), term()) -> term().
handle_event(Type, Content, State, Data) -> event(handle_event, [Type, Content, State, Data]).

-spec idle(term(), term(), term()) -> term().
idle(Type, Content, Data) -> event(idle, [Type, Content, Data]).

-spec busy(term(), term(), term()) -> term().
busy(Type, Content, Data) -> event(busy, [Type, Content, Data]).

-spec event(atom(), [term()]) -> term().
event(Name, [{call, From}, Request | _] = Arguments) ->
    journal:remember({request, From}, Request),
    run(Name, Arguments);
event(Name, Arguments) -> run(Name, Arguments).

-spec run(atom(), [term()]) -> term().
run(Name, Arguments) ->
    case machine:attempt(fun() -> machine:call(Name, Arguments) end) of
        {ok, Result} -> Result;
        failed -> exit(over)
    end.
