-module(scenario).
-export([run/0]).

run() -> sheet_demo:run().
