-module(several_keys).
-export([zero/1, clobber/1, reset/1]).

zero(Key) -> put(Key, 0), ok.
clobber(Key) -> put(Key, 0), ok. % expect warning: bad-dict
reset(Key) -> put(Key, initial(Key)), ok.
initial(hits) -> 0;
initial(owner) -> nobody.
