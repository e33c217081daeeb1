%% The oracle's own model of types, which shares nothing with softcheck's:
%%
%%   any | {union, Types} | {var, Name} | {named, Name, Arguments} | {record, Name, Refinements}
%%   atom | {atom, Atom} | float | {int, Low | unbounded, High | unbounded} | {bits, Base, Unit}
%%   nil | {cells, Element, End} | tuple | {tuple, Types} | {map, [{required | optional, Key, Value}]}
%%   {arrow, Parameters | any, Result} | {test, TypeTest} | {pid, Messages} | sealed

-type type() :: atom() | tuple().
-type declared() :: #{tuple() => term()}. % as declared:read/1 gives it
-type form() :: erl_parse:abstract_form().
-type operation() :: {Format :: iodata(), Parameters :: [type()], Result :: type()}.
-export_type([type/0, declared/0, form/0, operation/0]).

%% A program's module and its owner of an opaque type. `layout` puts a number in place of the zeros.
-define(MODULE_NAME, m000).
-define(OWNER, o000).
%% The owner's type, as the owner and as other modules see it.
-define(OPEN, {named, t, []}).
-define(CLOSED, {named, closed, []}).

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
