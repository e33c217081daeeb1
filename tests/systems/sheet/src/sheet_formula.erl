-module(sheet_formula).
-export([value/2, depends/1]).
-export_type([formula/0]).

-type formula() :: #{kind := const, value := number()}
                 | #{kind := cell, name := atom()}
                 | #{kind := sum | product, terms := [formula()]}.

-spec value(atom(), #{atom() => formula()}) -> {ok, number()} | {error, {cycle | blank, atom()}}.
value(Name, Cells) ->
    put(visiting, []),
    put(cells, Cells),
    try {ok, cell(Name)}
    catch throw:{sheet, Why} -> {error, Why}
    after erase(visiting), erase(cells)
    end.

cell(Name) ->
    Path = get(visiting),
    lists:member(Name, Path) andalso throw({sheet, {cycle, Name}}),
    put(visiting, [Name | Path]),
    Value = case maps:find(Name, get(cells)) of
                {ok, Formula} -> compute(Formula);
                error -> throw({sheet, {blank, Name}})
            end,
    put(visiting, Path),
    Value.

compute(#{kind := const, value := Value}) -> Value;
compute(#{kind := cell, name := Name}) -> cell(Name);
compute(#{kind := sum, terms := Terms}) -> lists:sum([compute(T) || T <- Terms]);
compute(#{kind := product, terms := Terms}) -> lists:foldl(fun(T, P) -> P * compute(T) end, 1, Terms).

-spec depends(formula()) -> [atom()].
depends(#{kind := const}) -> [];
depends(#{kind := cell, name := Name}) -> [Name];
depends(#{terms := Terms}) -> lists:flatmap(fun depends/1, Terms).
