-module(scenario).
-export([run/0]).

run() -> forum_demo:run().
