%% This module handles generated code, but is written by hand.
-module(handler).
-export([size_of/0]).

size_of() -> length(none). % expect error: bad-argument
