-module(scenario).
-export([run/0]).

run() -> stack_demo:run().
