-module(scenario).
-export([run/0]).

run() -> gate_demo:run().
