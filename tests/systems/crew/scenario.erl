-module(scenario).
-export([run/0]).

run() -> crew_demo:run().
