-module(sheet).

-type formula() = sheet_formula:formula().

+call = ({read, atom()} -> {ok, number()} + {error, {cycle + blank, atom()}}; {inputs, atom()} -> [atom()]).
+cast = {set, atom(), formula()}.
+state = #{atom() => formula()}.

set(#handle{}, atom(), formula()) -> ok.
