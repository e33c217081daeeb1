-module(scenario).
-export([run/0]).

run() -> chat_demo:run().
