%% Holds softcheck to its promises on generated programs. doc/trust.md has the method, and
%% test_oracle.py runs this. It works in the current folder.
-module(oracle).
-export([main/1]).

-define(BATCH, 250).
%% In a mixed run, the seed decides the kind.
-define(KINDS, {general, guards, operation, side_car, opaque, loop, server, statem, store}).

%% Prints a line for each program that fails, then a few of them shrunk, and then the tally.
main([Kind | Numbers]) ->
    [First, Count, ToShrink] = lists:map(fun list_to_integer/1, Numbers),
    logger:set_primary_config(level, none), % servers are meant to crash
    Last = First + Count - 1,
    Batches = [lists:seq(Seed, min(Seed + ?BATCH - 1, Last)) || Seed <- lists:seq(First, Last, ?BATCH)],
    {Failures, Marks} = lists:unzip([batch(list_to_atom(Kind), Seeds) || Seeds <- Batches]),
    Smallest = lists:sort(lists:append(Failures)),
    Distinct = lists:uniq(fun({_, _, _, Violation}) -> symptom(Violation) end, Smallest),
    lists:foreach(fun show_shrunk/1, lists:sublist(Distinct ++ (Smallest -- Distinct), ToShrink)),
    [io:format("tally ~s ~b~n", [Mark, length(Same)])
     || {Mark, Same} <- maps:to_list(maps:groups_from_list(fun(M) -> M end, lists:append(Marks)))].

%% In a fresh process with a roomy heap, far less time goes to collecting garbage.
apart(Work) ->
    {_, Monitor} = spawn_opt(fun() -> exit({done, Work()}) end, [monitor, {min_heap_size, 30000}]),
    receive {'DOWN', Monitor, _, _, Reason} -> {done, Result} = Reason, Result end.

%% The programs that fail, and a mark for each thing that each program put to the test.
batch(Kind, Seeds) ->
    Programs = [{Seed, Text} || Seed <- Seeds, Text <- apart(fun() -> generate(Kind, Seed) end)],
    Verdicts = judge([Text || {_, Text} <- Programs]),
    Results = [{Seed, Text, Verdict} || {{Seed, Text}, Verdict} <- lists:zip(Programs, Verdicts)],
    [io:format("seed ~b: ~0P~n", [Seed, Violation, 14]) || {Seed, _, {_, [Violation | _]}} <- Results],
    {[{byte_size(Text), Seed, Text, Violation} || {Seed, Text, {_, [Violation | _]}} <- Results],
     [Mark || {Tested, Violations} <- Verdicts,
              Mark <- [programs | Tested] ++ lists:usort([lists:concat([violates_, P]) || {P, _, _} <- Violations])]}.

%% A program that the compiler would refuse, or that is no longer small, is left out.
generate(mixed, Seed) -> generate(element(Seed rem tuple_size(?KINDS) + 1, ?KINDS), Seed);
generate(Kind, Seed) ->
    rand:seed(exsss, Seed),
    Text = iolist_to_binary(make(Kind)),
    [Sharp || byte_size(Text) < 8000, shrink:is_legal(declared:parse([Text, "seen(_) -> ok."])),
     Sharp <- [sharpen:program(Text)]].

-spec make(atom()) -> iodata().
make(opaque) -> make_owner:program();
make(loop) -> make_loop:program();
make(server) -> make_server:program();
make(statem) -> make_statem:program();
make(store) -> make_store:program();
make(Kind) -> make_program:Kind().

judge([]) -> [];
judge(Programs) ->
    lists:zipwith(fun(Text, Answer) -> apart(fun() -> properties:judge(Text, Answer) end) end, Programs,
                  checker:ask(Programs)).

%% What shrinking must preserve, or it would drift to some other failure.
-spec symptom({term(), term(), term()}) -> term().
symptom({1, {raised, _, Reason}, _}) when tuple_size(Reason) > 0 -> element(1, Reason);
symptom({1, {raised, _, Reason}, _}) -> Reason;
symptom({1, {breach, What, _}, _}) -> What;
symptom({2, #{code := Code}, _}) -> Code;
symptom({Property, _, _}) -> Property.

show_shrunk({_, Seed, Text, Original}) ->
    Violations = fun(Program, Answer) ->
        try [One || One <- element(2, properties:judge(Program, Answer)), symptom(One) =:= symptom(Original)]
        catch error:_ -> []
        end
    end,
    Failing = fun([]) -> [];
                 (Programs) ->
                     [Program || {Program, Answer} <- lists:zip(Programs, checker:ask(Programs)),
                      Violations(Program, Answer) =/= []]
              end,
    Small = shrink:program(Text, Failing),
    io:format("~n%% seed ~b: ~0p~n", [Seed, lists:sublist(Violations(Small, hd(checker:ask([Small]))), 1)]),
    [io:format("%% ~s~n~s", [Name, re:replace(Source, "^\n+", "", [global, multiline])])
     || {Name, Source} <- layout:files(Small, 0)].
