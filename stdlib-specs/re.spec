-module(re).

-public_type mp() = {re_pattern, any(), any(), any(), any()}.

-type text() = unicode:chardata().
-type pattern() = text() + mp().
-type flag() = anchored + bsr_anycrlf + bsr_unicode + caseless + dollar_endonly + dotall + dupnames
             + extended + firstline + multiline + never_utf + no_auto_capture + no_start_optimize + ucp
             + ungreedy + unicode + {newline, cr + crlf + lf + anycrlf + any + nul}.
-type option() = flag() + global + notbol + noteol + notempty + notempty_atstart
               + {offset + match_limit + match_limit_recursion, non_neg_integer()}.
-type groups() = all + all_but_first + first + [integer() + string() + atom() + binary()].
-type capture(Groups) = {capture, Groups} + {capture, Groups, index + list + binary}.
-type split_option() = option() + trim + {parts, non_neg_integer() + infinity}.
-type replacement() = text() + fun(binary(), [binary()]) -> text() end.

compile(text()) -> {ok, mp()} + {error, {string(), non_neg_integer()}}.
compile(text(), [flag()]) -> {ok, mp()} + {error, {string(), non_neg_integer()}};
       (text(), [flag() + export]) -> {ok, any()} + {error, {string(), non_neg_integer()}}.

%% With nothing to capture, a match is the bare atom.
run(text(), pattern()) -> {match, [{integer(), integer()}]} + nomatch.
run(text(), pattern(), [option() + capture(all + all_but_first + first)]) -> {match, [any()]} + nomatch;
   (text(), pattern(), [option() + capture(none)]) -> match + nomatch;
   (text(), pattern(), [option() + capture(groups() + all_names + none) + report_errors]) ->
       nomatch + erlang:unsure(match + {match, [any()]} + {error, any()}).

%% Each overload takes only the options that the ones before it left.
replace(text(), pattern(), replacement()) -> erlang:unsure(text()).
replace(text(), pattern(), replacement(), [option() + {return, iodata}]) -> erlang:unsure(text());
       (text(), pattern(), replacement(), [option() + {return, list}]) -> string();
       (text(), pattern(), replacement(), [option() + {return, binary}]) -> binary();
       (text(), pattern(), replacement(), [option() + {return, iodata + list + binary}]) ->
           erlang:unsure(text()).
split(text(), pattern()) -> [erlang:unsure(text())].
split(text(), pattern(), [split_option() + {return, iodata}]) -> [erlang:unsure(text())];
     (text(), pattern(), [split_option() + {return, list}]) -> [string()];
     (text(), pattern(), [split_option() + {return, binary}]) -> [binary()];
     (text(), pattern(), [split_option() + group + {return, iodata + list + binary}]) -> [any()].
