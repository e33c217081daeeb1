-module(o).
-export([new/0]).
-export_type([t/0]).
-opaque t() :: #{a => 1}.
-spec new() -> t().
new() -> #{}.
