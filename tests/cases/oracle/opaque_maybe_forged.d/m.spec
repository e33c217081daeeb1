-module(m).
f(boolean(), o:t()) -> [o:t()].
