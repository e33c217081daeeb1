-module(scenario).
-export([run/0]).

run() -> lift_demo:run().
