"""What a draft of .spec files takes from the rest of the project, and what it gives up to be accepted."""

import re
import unittest

from harness import FolderTest


def server(api: str, callbacks: str, behaviour: str = 'gen_server') -> str:
    return f'-behaviour({behaviour}).\n{api}\n{callbacks}'


class ProjectTest(FolderTest):
    is_clean = True

    def draft(self, *paths: str, **modules: str) -> None:
        """Writes the modules and their drafts. A check must say what it did before, and a second run add nothing."""
        for name, code in modules.items():
            self.write(f'{name}.erl', f'-module({name}).\n{code}')
        status = 0 if self.is_clean else 1
        before = self.findings(status=status)
        self.softcheck('infer', '--write', *paths or '.', status=0)
        self.assertEqual(self.findings(status=status), before)
        self.assertIn('to 0 files', self.softcheck('infer', '--write', *paths or '.', status=0).stderr)

    def text_of(self, module: str) -> str:
        return re.sub(r'\n +', ' ', (self.folder / f'{module}.spec').read_text())

    def assert_drafted(self, module: str, *lines: str) -> None:
        for line in lines:
            self.assertIn(line, self.text_of(module).splitlines())


class Functions(ProjectTest):
    def test_callers_fill_in_what_the_code_leaves_open(self):
        self.draft(store='-export([run/1]).\nrun({put, Key, Size}) -> {Key, Size + 1};\nrun(clear) -> ok.',
                   shop='-export([go/0]).\ngo() -> store:run({put, <<"tea">>, 3}).')
        self.assert_drafted('store', 'run({put, binary(), pos_integer()}) -> {binary(), pos_integer()};',
                            'run(clear) -> ok.')

    def test_an_atom_that_is_only_stored_stands_for_any(self):
        self.draft(store='-export([pair/2]).\npair(Key, Mode) -> {Key, Mode =:= fast}.',
                   shop='-export([go/0]).\ngo() -> {store:pair(tea, fast), store:pair(soup, slow)}.')
        self.assertRegex(self.text_of('store'), r'pair\(atom\(\), (fast \+ slow|slow \+ fast)\)')

    def test_the_callers_of_a_named_file_count_and_are_not_drafted(self):
        self.draft('store.erl', store='-export([wrap/1]).\nwrap(Name) -> {name, Name}.',
                   shop='-export([go/0]).\ngo() -> store:wrap("tea").')
        self.assert_drafted('store', 'wrap(string()) -> {name, string()}.')
        self.assertFalse((self.folder / 'shop.spec').exists())

    def test_a_type_that_repeats_is_named_as_the_code_names_it(self):
        self.draft(m='-export([f/1, g/1]).\nf(Shapes) -> [area(S) || S <- Shapes].\ng(Shape) -> area(Shape).\n'
                     'area({square, A}) -> A bsl 1;\narea({circle, R}) -> R bsl 2.')
        self.assert_drafted('m', '-type shape() = {square, integer()} + {circle, integer()}.',
                            'f(list(shape())) -> list(integer()).', 'g(shape()) -> integer().')

    def test_a_tree_that_several_functions_share_is_one_type(self):
        self.draft(m='-export([size/1]).\nsize(N) when is_integer(N) -> count(build(N)).\n'
                     'build(0) -> {leaf, 0};\nbuild(N) -> fork(N - 1).\nfork(N) -> {fork, build(N), build(N)}.\n'
                     'count({leaf, _}) -> 1;\ncount(Tree) -> both(Tree).\nboth({fork, A, B}) -> count(A) + count(B).')
        self.assert_drafted('m', '-type tree() = {leaf, non_neg_integer()} + {fork, tree(), tree()}.')


class Messages(ProjectTest):
    ROOM = '''-export([start/0, post/2, last/1]).
        start() -> spawn(fun() -> loop(none) end).
        post(Room, Text) when is_binary(Text) -> Room ! {post, Text}, ok.
        last(Room) -> Room ! {last, self()}, receive {text, Text} -> Text end.
        loop(Last) ->
            receive
                {post, Text} -> loop(Text);
                {last, From} -> From ! {text, Last}, loop(Last)
            end.'''

    def test_each_end_has_a_mailbox_and_pids_say_which(self):
        self.draft(room=self.ROOM, guest='-export([greet/1]).\ngreet(Room) -> room:post(Room, <<"hi">>).')
        self.assert_drafted('room', '-public_type message() = {post, binary()} + {last, pid(reply())}.',
                            '-type reply() = {text, none + binary()}.', '+mbox(loop/1) = message().',
                            '+mbox(last/1) = reply().', 'start() -> pid(message()).',
                            'last(pid(message())) -> none + binary().')
        self.assert_drafted('guest', 'greet(pid(room:message())) -> ok.')

    def test_what_is_sent_to_users_has_a_type_too(self):
        self.draft(m='''-export([watch/0, start/0]).
            start() -> register(m, spawn(fun() -> loop([]) end)).
            watch() -> m ! {watch, self()}, ok.
            loop(All) -> receive {watch, New} -> [Old ! {joined, length(All)} || Old <- All], loop([New | All]) end.''')
        self.assert_drafted('m', '+mbox(loop/1) = {watch, pid(notice())}.')
        self.assertIn('-type notice() = {joined, ', self.text_of('m'))

    def test_a_call_helper_ties_each_reply_to_its_request(self):
        self.draft(m='''-export([start/0, add/2, total/1, stop/1]).
            start() -> spawn(fun() -> loop(0) end).
            add(Pid, N) when is_integer(N) -> call(Pid, {add, N}).
            total(Pid) -> call(Pid, total).
            stop(Pid) -> Pid ! stop.
            call(Pid, Request) -> Ref = make_ref(), Pid ! {call, self(), Ref, Request}, receive {Ref, R} -> R end.
            loop(Sum) ->
                receive
                    {call, From, Ref, Request} ->
                        {Reply, Next} = answer(Request, Sum), From ! {Ref, Reply}, loop(Next);
                    stop -> ok
                end.
            answer({add, N}, Sum) -> {ok, Sum + N};
            answer(total, Sum) -> {Sum, Sum}.''')
        self.assert_drafted('m', '+call(call/2) = (total -> integer(); {add, integer()} -> ok).',
                            '+mbox(loop/1) = stop.', 'total(pid(message())) -> integer().')


class Behaviours(ProjectTest):
    def test_a_server_with_a_wrapper_a_late_reply_and_a_message_to_itself(self):
        self.draft(pool=server(
            '''-export([start/0, take/0, give/1, size/0, init/1, handle_call/3, handle_cast/2, handle_info/2]).
            -record(state, {free = queue:new(), waiting = [], overflow = 0}).
            start() -> gen_server:start({local, pool}, pool, [], []).
            take() -> call(take).
            size() -> call(size).
            give(Worker) when is_pid(Worker) -> gen_server:cast(pool, {give, Worker}).
            call(Request) -> gen_server:call(pool, Request).''',
            '''init([]) -> {ok, #state{}}.
            handle_call(size, _, S) -> {reply, queue:len(S#state.free), S};
            handle_call(take, From, S) -> {noreply, S#state{waiting = [From | S#state.waiting]}}.
            handle_cast({give, W}, S) -> self() ! {offer, W}, {noreply, S#state{free = queue:in(W, S#state.free)}}.
            handle_info({offer, W}, #state{waiting = []} = S) ->
                erlang:send_after(10, self(), {offer, W}), {noreply, S};
            handle_info({offer, W}, #state{waiting = [From | Rest]} = S) ->
                gen_server:reply(From, {ok, W}), {noreply, S#state{waiting = Rest}}.'''))
        self.assert_drafted('pool', '+call = (take -> {ok, pid()}; size -> non_neg_integer()).',
                            '+cast = {give, pid()}.', '+mbox = {offer, pid()}.', '+state = state().',
                            '-type state() = #state{free :: queue:queue(pid()), waiting :: list(gen_server:from()), '
                            'overflow :: non_neg_integer()}.', 'take() -> {ok, pid()}.')
        self.assertNotIn('handle_', self.text_of('pool'))

    def test_a_typed_field_loses_only_an_undefined_that_is_never_seen(self):
        self.draft(m=server(
            '''-export([init/1, handle_call/3, handle_cast/2]).
            -record(state, {name :: undefined | binary(), count = 0 :: integer()}).''',
            '''init(_) -> {ok, #state{name = <<"a">>}}.
            handle_call(size, _, S) -> {reply, byte_size(S#state.name), S}.
            handle_cast(_, S) -> {noreply, S}.'''))
        self.assert_drafted('m', '-type state() = #state{name :: binary()}.')

    def test_a_state_machine_that_shares_a_function_between_its_states(self):
        self.draft(door=server(
            '''-export([start/0, init/1, callback_mode/0, shut/3, open/3]).
            start() -> gen_statem:start(door, 0, []).''',
            '''callback_mode() -> state_functions.
            init(N) -> {ok, shut, #{opened => N, last => never}}.
            shut(cast, push, #{opened := N} = D) -> {next_state, open, D#{opened := N + 1}, [{state_timeout, 9, now}]};
            shut(Type, Event, D) -> anywhere(Type, Event, D).
            open(state_timeout, When, D) -> {next_state, shut, D#{last := When}};
            open(Type, Event, D) -> anywhere(Type, Event, D).
            anywhere({call, From}, count, #{opened := N}) -> {keep_state_and_data, [{reply, From, N}]};
            anywhere(_, _, _) -> keep_state_and_data.''', 'gen_statem'))
        self.assert_drafted('door', '+call = (count -> non_neg_integer()).', '+cast = push.',
                            '-type state() = #{opened := non_neg_integer(), last := never + now}.')

    def test_a_supervisor_calls_its_children(self):
        self.draft(sup=server(
            '-export([add/1, init/1]).\nadd(Port) when is_integer(Port) -> supervisor:start_child(sup, [Port]).',
            'init(_) -> {ok, {#{strategy => simple_one_for_one}, [#{id => a, start => {child, start, [<<"x">>]}}]}}.',
            'supervisor'), child='-export([start/2]).\nstart(Name, Port) -> {ok, spawn(fun() -> {Name, Port} end)}.')
        self.assert_drafted('child', 'start(binary(), integer()) -> {ok, pid()}.')


class Storage(ProjectTest):
    def test_a_table_has_the_rows_that_any_module_writes(self):
        self.draft(seats='''-export([new/0, pay/1]).
            new() -> ets:new(seats, [named_table, public]), ok.
            pay(Seat) -> ets:update_element(seats, Seat, {2, paid}).''',
                   desk='''-export([book/1, status/1]).
            book(Seat) when is_integer(Seat) -> ets:insert(seats, {Seat, unpaid}).
            status(Seat) -> ets:lookup_element(seats, Seat, 2).''')
        self.assertRegex(self.text_of('seats'), r'\+ets\(seats\) = \{integer\(\), (un)?paid \+ (un)?paid\}\.')
        self.assertRegex(self.text_of('desk'), r'status\(dynamic\(\)\) -> (un)?paid \+ (un)?paid\.')

    def test_a_key_is_always_set_unless_the_code_expects_otherwise(self):
        self.draft(sure='-export([start/0, next/0]).\nstart() -> put(n, 0), ok.\nnext() -> put(n, get(n) + 1), ok.',
                   wary='-export([add/1]).\nadd(X) when is_atom(X) -> put(all, [X | all()]), ok.\n'
                        'all() -> case get(all) of undefined -> []; All -> All end.')
        self.assert_drafted('sure', '+dict = (n := non_neg_integer()).')
        self.assert_drafted('wary', '+dict = (all -> [atom(), ...]).')


class Trial(ProjectTest):
    def test_only_the_part_that_a_check_objects_to_is_given_up(self):
        self.draft(words='-export([split/1]).\nsplit(N) when is_integer(N) -> [word || _ <- lists:seq(1, N)].',
                   first='-export([of_list/2]).\nof_list([Word | _], N) when is_integer(N) -> {Word, N}.',
                   user1='-export([go/1]).\ngo(N) -> first:of_list(words:split(N), 1).')
        self.assertRegex(self.text_of('first'), r'of_list\(dynamic\(\), pos_integer\(\)\)')
        self.assert_drafted('words', 'split(integer()) -> list(word).')

    def test_what_has_no_draft_is_listed_and_drafted_again_once_it_is_not(self):
        self.draft(m='-export([same/1]).\nsame(X) -> X.')
        self.assert_drafted('m', '%% No draft: same/1')
        self.write('m.spec', '-module(m).\n')
        self.draft(n='-export([go/0]).\ngo() -> m:same(1.5).')
        self.assert_drafted('m', 'same(float()) -> float().')

    def test_a_finding_is_not_hidden(self):
        self.is_clean = False
        self.draft(m='-export([go/1]).\ngo(N) -> case sign(N) of plus -> 1; zero -> 0; odd -> 2 end.\n'
                     'sign(N) when N > 0 -> plus;\nsign(N) -> pick(N).\npick(0) -> zero;\npick(_) -> minus.')

    def test_a_finding_is_new_even_if_a_known_one_starts_at_its_place(self):
        self.is_clean = False
        self.draft(a='-export([new/0, add/1, find/1]).\n-record(r, {key}).\nnew() -> ets:new(rows, [named_table]).\n'
                     'add(Key) when is_integer(Key) -> ets:insert(rows, {Key}).\n'
                     'find(Row) -> Item = b:read(Row), ets:lookup(rows, Item#r.key).',
                   b='-export([read/1]).\n-record(r, {key}).\nread([]) -> error;\n'
                     'read([N]) when is_integer(N) -> #r{key = N};\nread([_, _]) -> #r{key = none}.')

    def test_a_finding_in_a_module_that_cannot_be_written_costs_only_what_led_to_it(self):
        self.write('broken.erl', '-module(broken).\n-export([go/0]).\n-include("absent.hrl").\n'
                                 '-spec go() -> [atom(), ...].\ngo() -> words:some(other:count()).\n')
        self.write('words.erl', '-module(words).\n-export([some/1]).\nsome(N) -> lists:duplicate(N, word).\n')
        self.write('apart.erl', '-module(apart).\n-export([f/0]).\nf() -> ok.\n')
        before = self.findings(status=2)
        self.softcheck('infer', '--write', '.', status=2)
        self.assertEqual(self.findings(status=2), before)
        self.assert_drafted('apart', 'f() -> ok.')
        self.assertFalse((self.folder / 'broken.spec').exists())

    def test_declarations_that_are_there_are_kept_and_not_repeated(self):
        self.write('room.spec', '+mbox(loop/1) = {post, binary()} + {last, pid()}.\n-type reply() = taken.\n')
        self.draft(room=Messages.ROOM)
        self.assertEqual(self.text_of('room').count('+mbox(loop/1)'), 1)
        self.assertIn('+mbox(last/1)', self.text_of('room'))


if __name__ == '__main__':
    unittest.main()
