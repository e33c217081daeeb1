%% Automatically generated, do not edit
-module(shop_pb).
-export([size_of/0]).

size_of() -> length(none).
