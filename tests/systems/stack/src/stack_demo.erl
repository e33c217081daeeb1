-module(stack_demo).
-export([run/0]).

run() ->
    Vm = stack_vm:new(),
    {ok, 7} = stack_vm:run(Vm, stack_compile:program({set, x, {'+', 1, {'*', 2, 3}}})),
    {ok, 7} = stack_vm:run(Vm, stack_compile:program({unless_zero, 0, 1, x})),
    {ok, 7} = stack_vm:peek(Vm, x),
    {error, unbound} = stack_vm:peek(Vm, y),
    stack_vm:halt(Vm).
