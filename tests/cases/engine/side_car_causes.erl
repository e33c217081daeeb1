-module(side_car_causes).
-export([double/1, size_of/1, same/1, run/1, tested/1, never/1]).

%% Alike findings against side-car specs each have a cause of their own, and are not folded.
double(X) -> X * 2. % expect warning: bad-argument
size_of(X) -> length(X). % expect warning: bad-argument
same(X) -> X. % expect warning: bad-return
run(X) -> X(). % expect warning: bad-call
tested(X) when is_list(X) -> length(X);
tested(_) -> 0.
never(_) -> 1.
