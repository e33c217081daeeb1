-module(named_receivers).
-export([adopt/1, dim/0, start/0, echo/0]).

adopt(Lamp) -> register(lamp, Lamp).
dim() -> lamp ! dim. % expect error: bad-message
start() -> spawn(fun() -> ?MODULE:echo(), ok end) ! 1. % expect error: bad-message
echo() -> receive [_ | _] = Text -> Text end.
