-module(scenario).
-export([run/0]).

run() -> memo_demo:run().
