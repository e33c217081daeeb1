-module(scenario).
-export([run/0]).

run() -> lobby_demo:run().
