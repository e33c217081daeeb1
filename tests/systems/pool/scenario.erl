-module(scenario).
-export([run/0]).

run() -> pool_demo:run().
