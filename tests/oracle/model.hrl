%% The oracle's own model of types, which shares nothing with softcheck's:
%%
%%   any | {union, Types} | {var, Name} | {named, Name, Arguments} | {record, Name, Refinements}
%%   atom | {atom, Atom} | float | {int, Low | unbounded, High | unbounded} | {bits, Base, Unit}
%%   nil | {cells, Element, End} | tuple | {tuple, Types} | {map, [{required | optional, Key, Value}]}
%%   {arrow, Parameters | any, Result} | {test, TypeTest}

-define(INTEGER, {int, unbounded, unbounded}).
-define(NATURAL, {int, 0, unbounded}).
-define(POSITIVE, {int, 1, unbounded}).
-define(BYTE, {int, 0, 255}).
-define(NUMBER, {union, [?INTEGER, float]}).
-define(BOOLEAN, {union, [{atom, true}, {atom, false}]}).
-define(BINARY, {bits, 0, 8}).
-define(BITSTRING, {bits, 0, 1}).
-define(NONEMPTY(Element), {cells, Element, nil}).
-define(LIST(Element), {union, [nil, ?NONEMPTY(Element)]}).
-define(TABLE(Key, Value), {map, [{optional, Key, Value}]}).
