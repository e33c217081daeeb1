-module(gate).
-export([swipe/1, enrol/1, jam/1, passed/0]).

-spec swipe(integer()) -> granted | {denied, atom()}.
swipe(Badge) -> gen_statem:call(?MODULE, {swipe, Badge}).

-spec enrol(integer()) -> ok.
enrol(Badge) -> gen_statem:cast(?MODULE, {enrol, Badge}).

-spec jam(atom()) -> ok.
jam(Why) -> gen_statem:cast(?MODULE, {jam, Why}).

-spec passed() -> non_neg_integer().
passed() -> gen_statem:call(?MODULE, passed).
