%% The preprocessor.
-module(macros).
-compile([export_all, nowarn_export_all]).
-include("include/outer.hrl").
-include("include/outer.hrl").

-define(EMPTY, ).
-define(lower, ?MODULE).
-define(CALLEE, lists:reverse).
-define(PAIR(A, B), {B, A}).
-define(PAIR(A), ?PAIR(A, A)).
-define(PAIR(), none).
-define(SHOW(X), {??X, ?LINE}).
-define(WHERE(X), {X, ?LINE}).
-define(GETTER(Name), Name(R) -> {?FUNCTION_NAME, R#Name.value}).
-define(APPLY(Macro, X), ?Macro(X)).
-define(OPEN, {open, ).
-define(SUM(A, B), A + B).

?GETTER(box).

predefined(_, [_, {_, _}], <<_, _>>) ->
    {?lower, ?MODULE_STRING, ?FILE, ?LINE, ?MACHINE, ?OTP_RELEASE, ?FUNCTION_NAME, ?FUNCTION_ARITY}.

arguments(X) ->
    [?EMPTY ?CALLEE([]), ?PAIR(), ?PAIR(?PAIR(1)), ?APPLY(PAIR, 2), ?OPEN 1}, ?SUM(1, 2) * 3,
     ?PAIR(fun(_, _) -> 1, 2 end, case X of _ -> 1, 2 end),
     ?PAIR(fun F(_) -> 1, F end, fun arguments/1),
     ?SHOW(f('A b', "s\n", $a, 16#10, 1.5, [X | _]) andalso X =/= <<1>>),
     ?WHERE(
        later)].

-if(?OTP_RELEASE >= 21 andalso defined(PAIR) andalso not defined(NOWHERE)).
chosen() -> first.
-ifdef(NOWHERE).
not even 'Erlang. ' $" "-endif. " .
-else.
nested() -> ?INNER.
-endif.
-elif(true).
chosen() -> second.
-else.
chosen() -> third.
-endif.

-if(element(2, {a, 7}) rem 4 * 2 == 6.0 andalso length("ab") < a andalso is_list([])).
arithmetic() -> right.
-endif.
-if(1 div 0 == 0).
arithmetic() -> wrong.
-endif.

-undef(PAIR).
-ifndef(PAIR).
-define(PAIR, again).
-endif.

-file("grammar.yrl", 500).
elsewhere() -> {?FILE, ?LINE, ?PAIR}.
-file("macros.erl", 900).
back() -> ?LINE.
