-module(sheet_demo).
-export([run/0]).

run() ->
    Sheet = sheet:open(),
    sheet:set(Sheet, a, #{kind => const, value => 4}),
    sheet:set(Sheet, b, #{kind => product, terms => [ref(a), #{kind => sum, terms => [ref(a)]}]}),
    sheet:set(Sheet, c, ref(c)),
    {ok, 16} = sheet:read(Sheet, b),
    {error, {cycle, c}} = sheet:read(Sheet, c),
    [a, a] = sheet:inputs(Sheet, b),
    ok.

ref(Name) -> #{kind => cell, name => Name}.
