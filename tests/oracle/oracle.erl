%% Holds softcheck to its promises on generated programs. doc/trust.md has the method, and
%% test_oracle.py runs this. It works in the current folder.
-module(oracle).
-export([main/1]).

-define(BATCH, 250).

%% Prints a line for each program that fails, the first few of them shrunk, and then the tally.
main([Kind | Numbers]) ->
    [First, Count, ToShrink] = lists:map(fun list_to_integer/1, Numbers),
    Last = First + Count - 1,
    Batches = [lists:seq(Seed, min(Seed + ?BATCH - 1, Last)) || Seed <- lists:seq(First, Last, ?BATCH)],
    Results = lists:append([batch(list_to_atom(Kind), Seeds) || Seeds <- Batches]),
    Failed = lists:sort([{byte_size(Text), Seed, Text, Violation} || {Seed, Text, {_, [Violation | _]}} <- Results]),
    lists:foreach(fun show_shrunk/1, lists:sublist(Failed, ToShrink)),
    Marks = [Mark || {_, _, {Tested, Violations}} <- Results,
                     Mark <- [programs | Tested] ++
             lists:usort([lists:concat([violates_, P]) || {P, _, _} <- Violations])],
    [io:format("tally ~s ~b~n", [Mark, length(Same)])
     || {Mark, Same} <- maps:to_list(maps:groups_from_list(fun(M) -> M end, Marks))].

%% In a fresh process with a roomy heap, far less time goes to collecting garbage.
apart(Work) ->
    {_, Monitor} = spawn_opt(fun() -> exit({done, Work()}) end, [monitor, {min_heap_size, 30000}]),
    receive {'DOWN', Monitor, _, _, Reason} -> {done, Result} = Reason, Result end.

batch(Kind, Seeds) ->
    Programs = [{Seed, Text} || Seed <- Seeds, Text <- apart(fun() -> generate(Kind, Seed) end)],
    Verdicts = judge([Text || {_, Text} <- Programs]),
    Results = [{Seed, Text, Verdict} || {{Seed, Text}, Verdict} <- lists:zip(Programs, Verdicts)],
    [io:format("seed ~b: ~0P~n", [Seed, Violation, 14]) || {Seed, _, {_, [Violation | _]}} <- Results],
    Results.

%% A program that the compiler would refuse, or that is no longer small, is left out.
generate(Kind, Seed) ->
    rand:seed(exsss, Seed),
    Text = iolist_to_binary(make_program:Kind()),
    [Sharp || byte_size(Text) < 8000, shrink:is_legal(declared:parse([Text, "seen(_) -> ok."])),
     Sharp <- [sharpen:program(Text)]].

judge([]) -> [];
judge(Programs) ->
    lists:zipwith(fun(Text, Answer) -> apart(fun() -> properties:judge(Text, Answer) end) end, Programs,
                  checker:ask(Programs)).

show_shrunk({_, Seed, Text, {Property, _, _}}) ->
    Violations = fun(Program, Answer) ->
        try [Violation || {Own, _, _} = Violation <- element(2, properties:judge(Program, Answer)), Own =:= Property]
        catch error:_ -> []
        end
    end,
    Failing = fun([]) -> [];
                 (Programs) ->
                     [Program || {Program, Answer} <- lists:zip(Programs, checker:ask(Programs)),
                      Violations(Program, Answer) =/= []]
              end,
    Small = shrink:program(Text, Failing),
    io:format("~n%% seed ~b: ~0p~n~s", [Seed, lists:sublist(Violations(Small, hd(checker:ask([Small]))), 1), Small]).
