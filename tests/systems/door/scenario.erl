-module(scenario).
-export([run/0]).

run() -> door_demo:run().
