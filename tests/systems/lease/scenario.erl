-module(scenario).
-export([run/0]).

run() -> lease_demo:run().
