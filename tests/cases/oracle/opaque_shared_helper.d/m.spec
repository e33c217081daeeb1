-module(m).
f(boolean()) -> ok.
