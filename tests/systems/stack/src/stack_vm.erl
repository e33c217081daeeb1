-module(stack_vm).
-export([new/0, run/2, peek/2, halt/1]).
-compile({no_auto_import, [halt/1]}).

-record(run, {from, ref, code}).

new() ->
    spawn_link(fun idle/0).

run(Vm, Code) ->
    Ref = monitor(process, Vm),
    Vm ! #run{from = self(), ref = Ref, code = Code},
    wait(Ref).

peek(Vm, Name) ->
    Ref = monitor(process, Vm),
    Vm ! {peek, self(), Ref, Name},
    wait(Ref).

halt(Vm) ->
    Vm ! halt,
    ok.

wait(Ref) ->
    receive
        {result, Ref, Value} -> demonitor(Ref, [flush]), {ok, Value};
        {fault, Ref, Why} -> demonitor(Ref, [flush]), {error, Why};
        {'DOWN', Ref, _, _, Why} -> {error, Why}
    end.

idle() ->
    receive
        #run{from = From, ref = Ref, code = Code} ->
            From ! {result, Ref, exec(Code, [])},
            idle();
        {peek, From, Ref, Name} ->
            case get({var, Name}) of
                undefined -> From ! {fault, Ref, unbound};
                Value -> From ! {result, Ref, Value}
            end,
            idle();
        halt ->
            ok
    end.

exec([], [Top]) -> Top;
exec([{push, N} | Code], Stack) -> exec(Code, [N | Stack]);
exec([{load, Name} | Code], Stack) -> exec(Code, [get({var, Name}) | Stack]);
exec([{store, Name} | Code], [Top | _] = Stack) -> put({var, Name}, Top), exec(Code, Stack);
exec([add | Code], [B, A | Stack]) -> exec(Code, [A + B | Stack]);
exec([mul | Code], [B, A | Stack]) -> exec(Code, [A * B | Stack]);
exec([{jump, Label} | Code], Stack) -> exec(skip(Label, Code), Stack);
exec([{jump_zero, Label} | Code], [0 | Stack]) -> exec(skip(Label, Code), Stack);
exec([{jump_zero, _} | Code], [_ | Stack]) -> exec(Code, Stack);
exec([{label, _} | Code], Stack) -> exec(Code, Stack).

skip(Label, Code) ->
    lists:dropwhile(fun(Instruction) -> Instruction =/= {label, Label} end, Code).
