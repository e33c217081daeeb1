-module(dictionary).

+dict = ({cache, atom()} -> int(); owner -> pid()).
+dict(local/0) = (mode -> fast + slow).
+dict(local_wrong/0) = (mode -> fast + slow).

remember(atom(), int()) -> ok.
recall(atom()) -> int().
misfile(int()) -> ok.
forget() -> int().
keys() -> list({cache, atom()} + owner).
wrong_keys() -> list(atom()).
local() -> ok.
