%% Runs a program's function f on inputs drawn from its spec, in OTP's own evaluator, and notes what happens.
%%
%% softcheck's promises assume that declarations are true, so every spec and record type is enforced
%% here, and nothing counts after the first breach. Nor does a run that grows too long or too large.
-module(machine).
-export([run/3]).
%% For a program's other processes, and for what it calls.
-export([context/0, adopt/1, attempt/1, call/2, fits/2, excuse/0, stop/0]).
%% For instrumented code.
-export([enter/1, small/1, see/2, named_fun/2, record/1, hold/3, start/0, finish/2, reach/1, pass/3, return/2,
         refute/2]).

-include("model.hrl").

-import(journal, [note/1]).

-define(INPUTS, 20).
-define(INPUTS_WITH_PROCESSES, 12).
-define(MOST_CLAUSES, 300).
-define(MOST_TERMS, 400).
-define(COMPARISONS, #{'<' => [], '=<' => [], '>' => [], '>=' => [], '==' => [], '/=' => [], '=:=' => [], '=/=' => [],
                       min => [], max => [], is_function => []}).
-define(TYPE_TESTS, #{is_atom => [], is_binary => [], is_bitstring => [], is_boolean => [], is_float => [],
                      is_function => [], is_integer => [], is_list => [], is_map => [], is_number => [],
                      is_pid => [], is_port => [], is_reference => [], is_tuple => []}).

%% Maps each event to the arguments of f that first led to it:
%%   {entered, At}  {seen, At, Value}  {reached, Claim}  {refuted, Claim}  {returned, Name, Arguments, Result}
%%   {breach, What, Value}  {raised, Class, Reason}  finished  driven  replied  stored
%% A call counts as returned only if the calls around it return too.
-spec run([form()], [map()], seal:view()) -> #{term() => [term()]}.
run(Forms, Claims, View) ->
    put(declared, seal:view(View, protocol:with_callbacks(Forms, declared:read(Forms)))),
    put(functions, maps:from_list([{{Name, Arity}, evaluate({'fun', At, {clauses, Clauses}})}
                                   || {function, At, Name, Arity, Clauses} <- instrument:functions(Forms, Claims)])),
    rand:seed(exsss, 1),
    journal:keep(fun() ->
        case layout:is_marked(processes, Forms) of
            true -> [run_once(Input, fun(F) -> driver:run(Forms, F) end) || Input <- inputs(?INPUTS_WITH_PROCESSES)];
            false -> [run_once(Input, fun attempt/1) || Input <- lists:uniq(inputs(?INPUTS))]
        end
    end).

-spec inputs(pos_integer()) -> [{[term()], [{atom(), type()}]}].
inputs(Count) -> lists:append([try [input(get(declared))] catch throw:empty -> [] end || _ <- lists:seq(1, Count)]).

evaluate(Expression) ->
    {value, Value, _} = erl_eval:expr(Expression, #{}, {value, fun call/2}, {value, fun call_remote/2}),
    Value.

%% The arguments, and what the spec's variable stands for. With no spec, anything may be passed.
input(Declared) ->
    Instance = [{'T', dice:pick([atom, ?INTEGER, ?LIST(float)])}],
    Row = case [Signatures || {{spec, f, _}, Signatures} <- maps:to_list(Declared)] of
              [Signatures] -> element(2, dice:pick(Signatures));
              [] ->
                  {tuple, Types} = dice:pick(make_type:alternatives({named, inputs, []})),
                  [dice:pick([Type, Type, Type, any]) || Type <- Types]
          end,
    {[terms:sample(Type, Declared) || Type <- declared:substitute(Row, Instance)], Instance}.

run_once({Arguments, Instance}, Run) ->
    journal:begin_run(Arguments),
    put(instance, Instance),
    adopt([]),
    Run(fun() ->
            call(f, Arguments),
            lists:foreach(fun journal:note/1, [finished | get(returns)])
        end).

%% What a new process must adopt before it can run the program's code.
-spec context() -> [{atom(), term()}].
context() -> [{Key, get(Key)} || Key <- [declared, functions, instance]].

-spec adopt([{atom(), term()}]) -> ok.
adopt(Context) ->
    Fresh = [{fuel, ?MOST_CLAUSES}, {is_excused, false}, {passed, []}, {returns, []}, {result_type, any}],
    lists:foreach(fun({Key, Value}) -> put(Key, Value) end, Fresh ++ Context).

%% An exception that leaves the program's code ends the run.
-spec attempt(fun(() -> Result)) -> {ok, Result} | failed.
attempt(Work) ->
    try {ok, Work()}
    catch Class:Reason:Stack ->
        get(is_excused) orelse is_bad_size(Stack) orelse is_on_purpose(Class, Reason) orelse
            note({raised, Class, Reason}),
        journal:end_run(),
        failed
    end.

%% Only a function with a spec is promised not to raise on purpose, and a loop or callback need have none.
-spec is_on_purpose(error | exit | throw, term()) -> boolean().
is_on_purpose(Class, Reason) -> get(role) =/= undefined andalso get(last_raised) =:= {Class, Reason}.

%% The exception that is on its way is not one of a wrong type.
-spec excuse() -> term().
excuse() -> put(is_excused, true).

-spec stop() -> no_return().
stop() ->
    journal:end_run(),
    exit(over).

-spec fits(term(), type()) -> boolean().
fits(Value, Type) -> terms:fits(Value, Type, get(declared)).

hold(Value, Type, What) ->
    fits(Value, Type) orelse begin note({breach, What, Value}), stop() end,
    Value.

-spec call(atom(), [term()]) -> term().
call(Name, Arguments) ->
    Key = {Name, length(Arguments)},
    is_map_key(Key, get(functions)) orelse error(undef),
    Signatures = maps:get({spec, Name, length(Arguments)}, get(declared), [{arrow, [any || _ <- Arguments], any}]),
    {arrow, _, Declared} = overload(Name, small(Arguments), Signatures),
    Outer = put(result_type, declared:substitute(Declared, [{'T', {union, []}}])),
    Earlier = get(returns),
    Result = try apply(map_get(Key, get(functions)), Arguments)
             catch Class:Reason:Stack -> put(returns, Earlier), erlang:raise(Class, Reason, Stack)
             after put(result_type, Outer)
             end,
    Type = declared:substitute(Declared, get(instance)),
    hold(Result, Type, {result, Name}),
    put(returns, [{returned, Name, Arguments, Result} | get(returns)]),
    try_out(Result, Type),
    Result.

overload(Name, Arguments, []) -> hold(Arguments, {union, []}, {arguments, Name});
overload(Name, Arguments, [{arrow, Parameters, _} = Signature | Others]) ->
    case fits(list_to_tuple(Arguments), {tuple, Parameters}) of
        true -> Signature;
        false -> overload(Name, Arguments, Others)
    end.

try_out(Fun, {arrow, Parameters, Result}) ->
    hold(apply(Fun, [terms:sample(Type, get(declared)) || Type <- Parameters]), Result, fun_result);
try_out(_, _) -> ok.

call_remote({machine, Hook}, Arguments) -> apply(machine, Hook, Arguments);
call_remote({?OWNER, Name}, Arguments) -> seal:call(Name, Arguments, get(declared));
call_remote({erlang, Name}, [_, _] = Operands) when is_map_key(Name, ?COMPARISONS) -> seal:compare(Name, Operands);
call_remote({erlang, Name}, [Term]) when is_map_key(Name, ?TYPE_TESTS) -> seal:test(Name, Term);
call_remote({erlang, Shift}, [_, By]) when Shift =:= 'bsl' orelse Shift =:= 'bsr', is_integer(By), abs(By) > 300 ->
    stop();
call_remote({erlang, Class}, [Reason]) when Class =:= error; Class =:= exit; Class =:= throw ->
    put(last_raised, {Class, Reason}),
    erlang:Class(Reason);
call_remote({Module, Name}, Arguments) ->
    %% These may return though their specs are broken: on a bit string, or short of a list's improper end.
    Name =:= binary_part andalso is_bitstring(hd(Arguments)) andalso not is_binary(hd(Arguments)) andalso stop(),
    searches_list(Name) andalso hold(lists:last(Arguments), ?LIST(any), {arguments, Name}),
    try effects:call(Module, Name, Arguments)
    catch error:Reason:Stack ->
        is_partial(Name, Arguments) andalso excuse(),
        erlang:raise(error, Reason, Stack)
    end;
call_remote(Fun, Arguments) -> apply(Fun, Arguments).

%% The failures that are not of a wrong type: division by zero, overflow, an index out of range.
is_partial(Name, [A, B]) when Name =:= 'div'; Name =:= 'rem' -> is_integer(A) andalso is_integer(B);
is_partial(Name, [A, B]) when Name =:= '/'; Name =:= '*'; Name =:= '+'; Name =:= '-' ->
    is_number(A) andalso is_number(B);
is_partial(binary_part, [Binary | _]) -> is_binary(Binary);
is_partial(float, [A]) -> is_number(A);
is_partial(Name, [Index, Tuple | _]) when Name =:= element; Name =:= setelement ->
    is_integer(Index) andalso is_tuple(Tuple);
is_partial(Name, Arguments) -> searches_list(Name) andalso is_integer(lists:nth(2, Arguments)).

searches_list(Name) -> lists:member(Name, [keyfind, keysearch, keytake, member]).

%% A number that is too large for a float segment.
is_bad_size([{_, _, _, Information} | _]) ->
    case proplists:get_value(error_info, Information) of
        #{cause := {_, float, _, Value}} -> is_number(Value);
        _ -> false
    end;
is_bad_size(_) -> false.

enter(At) ->
    (journal:is_over() orelse put(fuel, get(fuel) - 1) =< 0) andalso stop(),
    note({entered, At}).

small(Value) ->
    spend(Value, ?MOST_TERMS) > 0 orelse stop(),
    Value.

spend(_, Budget) when Budget =< 0 -> 0;
spend([Head | Tail], Budget) -> spend(Tail, spend(Head, Budget - 1));
spend(Term, Budget) when is_tuple(Term) -> spend(tuple_to_list(Term), Budget - 1);
spend(Term, Budget) when is_map(Term) -> spend(maps:to_list(Term), Budget - 1);
spend(Term, Budget) when byte_size(Term) > Budget; abs(Term) > 1.0e100 -> 0;
spend(_, Budget) -> Budget.

see(At, Value) -> note({seen, At, Value}).

named_fun(Name, 0) -> fun() -> call(Name, []) end;
named_fun(Name, 1) -> fun(A) -> call(Name, [A]) end;
named_fun(Name, 2) -> fun(A, B) -> call(Name, [A, B]) end.

record(Record) -> hold(Record, {record, element(1, Record), []}, field).

reach(Claim) ->
    note({reached, Claim}),
    Claim.

%% A message is refused only when its turn comes, so `driver` decides whether this one was accepted.
refute(#{code := 'bad-message'} = Claim, Value) ->
    journal:remember(sent, [Claim | journal:recall(sent, [])]),
    Value;
refute(Claim, Value) ->
    note({refuted, Claim}),
    Value.

return(Claim, Value) ->
    fits(Value, get(result_type)) andalso not has_fun(Value) andalso refute(Claim, Value),
    Value.

%% An operand is passed to the operation with that token, which must not then finish.
start() -> make_ref().

pass(Token, Claim, Value) ->
    has_fun(Value) orelse put(passed, [{Token, Claim} | get(passed)]),
    Value.

finish(Token, Value) ->
    [refute(Claim, Value) || {Own, Claim} <- get(passed), Own =:= Token],
    Value.

%% A fun can break a spec without being called.
has_fun([Head | Tail]) -> has_fun(Head) orelse has_fun(Tail);
has_fun(Term) when is_tuple(Term) -> has_fun(tuple_to_list(Term));
has_fun(Term) when is_map(Term) -> has_fun(maps:to_list(Term));
has_fun(Term) -> is_function(Term).
