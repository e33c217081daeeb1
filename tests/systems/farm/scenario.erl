-module(scenario).
-export([run/0]).

run() -> farm_demo:run().
