-module(scenario).
-export([run/0]).

run() -> cache_demo:run().
