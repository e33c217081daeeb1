-module(several_keys).

+dict = (hits -> int(); misses -> int(); owner -> atom()).
zero(hits + misses) -> ok.
clobber(hits + owner) -> ok.
reset(hits + owner) -> ok.
