-module(scenario).
-export([run/0]).

run() -> calc_demo:run().
