"""Absent headers and macros: one message for each, and the rest is still checked."""

import unittest

from modules import module
from projects import BuildTest


class Messages(BuildTest):
    def test_one_message_covers_all_files(self) -> None:
        self.write('rebar.config', '')
        for name in 'abc':
            self.write(f'src/{name}.erl', '-include_lib("dep/include/h.hrl").\n' + module(name))
            self.write(f'src/m{name}.erl', module(f'm{name}', 'f() -> {?M, ?M}.'))
        rows = self.rows(status=2)
        self.assertEqual([row['file'] for row in rows], ['src/a.erl', 'src/ma.erl'])
        self.assertEqual([(note['file'], note['message']) for note in rows[0]['notes']][:1],
                         [('src/b.erl', 'needed here too, and in 1 more file')])
        self.assertEqual(self.softcheck('-j1', status=2).stdout, self.softcheck('-j4', status=2).stdout)

    def test_an_undefined_record_is_reported_once_in_each_module(self) -> None:
        for name in 'ab':
            self.write(f'{name}.erl', module(name, 'f() -> #r{}.\ng(#r{a = A}) -> {A#r.a, #r.a}.\nh() -> #s{}.'))
        self.assertEqual(self.faults(status=2), ['a.erl:3', 'a.erl:5', 'b.erl:3', 'b.erl:5'])

    def test_each_names_the_command_that_mends_it(self) -> None:
        library, plain, macro = '-include_lib("dep/include/h.hrl").', '-include("h.hrl").', 'g() -> ?M.'
        for number, (others, path, text, command) in enumerate([
            ('rebar.config', 'src', library, '`rebar3 get-deps`'),
            ('rebar.config', 'test', library, '`rebar3 as test get-deps`'),
            ('erlang.mk', 'src', library, '`make fetch-deps`'),
            ('mix.exs', 'src', library, '`mix deps.get`'),
            ('', 'src', library, '`softcheck -pa DIR/dep/ebin`'),
            ('rebar.config deps/dep/src/dep.erl', 'src', library, '`rebar3 compile`'),
            ('rebar.config deps/dep/include/h.hrl', 'src', plain, '`softcheck -I deps/dep/include`'),
            ('rebar.config priv/hrl/h.hrl', 'src', plain, '`softcheck -I priv/hrl`'),
            ('rebar.config', 'src', macro, 'help: define it: `softcheck -D M=VALUE`'),
            ('rebar.config.script', 'src', macro, 'if rebar.config.script defines it, run `rebar3 compile`'),
        ]):
            with self.subTest(command):
                self.write_all({f'{number}/{name}': '' for name in others.split()})
                self.write(f'{number}/{path}/a.erl', module('a') + text)
                self.assertIn(command, self.softcheck(path, status=2, cwd=self.folder / str(number)).stdout)


class TheRest(BuildTest):
    def check(self, text: str) -> None:
        """Exactly the lines that end in `% here` have a finding, besides the one for the header."""
        source = f'-module(a).\n-compile(export_all).\n-include("absent.hrl").\n{text}\n'
        self.write('a.erl', source)
        marked = [f'a.erl:{number}' for number, line in enumerate(source.split('\n'), 1) if line.endswith('% here')]
        self.assertEqual(self.faults('--level', 'possible', status=2), ['a.erl:3', *marked])

    def test_a_function_is_checked_around_a_macro_in_any_place(self) -> None:
        uses = ['?M', '?M(a, X when b)', '?M:f()', 'm:?M(1)', 'fun ?M:f/1', '"a" ?M "b" ?N', '#?M{a = 1}', 'X#?M.a',
                'X#r.?M', '#absent{a = ?M}', '<<?M, X:?M, X/?M>>', '#{?M => 1}', '[Y || <<?M, Y>> <= X]',
                'try X catch ?M:?M -> ok end', 'if ?M(X) -> ok end', '?M(?N(X))(1)']
        functions = [f'f{number}(X) -> _ = {use},\n    1 + a{number}. % here' for number, use in enumerate(uses)]
        self.check('\n'.join(['-record(r, {a}).', *functions]))

    def test_a_pattern_may_match_or_not_and_binds_its_variables(self) -> None:
        self.check('''
            f(?A) -> 1; f(?B) -> 2; f(?A(X, Y)) -> X + Y; f(_) -> 3.
            g() -> case {a, <<1, 2, 3>>} of {?A, <<?B>>} -> 1; {b, ?C(X)} -> % here
                X; _ -> 2 end.
            h() -> ?A = 1, ?A = a, [?A | ?B] = ?C, ok.''')

    def test_a_guard_with_a_macro_makes_its_variables_dynamic(self) -> None:
        self.check('''
            -spec f(integer() | atom()) -> integer().
            f(X) when ?is_number(X) -> X + 1; f(_) -> 0.
            -spec g(integer() | atom()) -> integer().
            g(X) -> if X =:= ?ONE -> (fun() -> X + 1 end)(); true -> 0 end.
            h() -> [X + 1 || X <- [1, a], ?is_number(X)].
            -spec i({integer() | atom()}) -> integer().
            i(T) -> case T of {X} when is_float(X); not ?is_name(X, X) -> X + 1; _ -> 0 end.''')

    def test_such_a_guard_hides_nothing_else(self) -> None:
        self.check('''
            f(X, Y) when ?is_number(X), is_atom(Y) -> X + Y. % here
            g(X) when is_atom(X) -> if ?is_name(X) -> ok; true -> ok end,
                X + 1. % here
            -spec h(integer() | atom()) -> integer().
            h(X) when is_atom(X); X =:= ?ONE -> 0; h(X) -> X + 1.''')

    def test_a_type_is_unknown_only_where_the_macro_stands(self) -> None:
        self.check('''
            -type t() :: {?A, 1..?B, ?A:t(), lists:?C(X), <<_:?D>>, #r{?E :: ok}}.
            -record(r, {a = ?A :: ?B, b = 1 :: integer()}).
            -spec f() -> t().
            f() -> {1, a, b, c, d, e}.
            -spec g() -> {?A, ok}.
            g() -> {1, no}. % here
            h() -> #r{b = a}. % here''')

    def test_a_record_with_unknown_fields_is_unknown(self) -> None:
        self.check('''
            -record(open, {a, ?MORE}).
            -record(r, {a :: integer()}).
            f() -> {open, _, _, _} = #open{}, #r{?FIELD = 1}.''')

    def test_what_cannot_be_read_without_the_macro_gets_no_second_error(self) -> None:
        self.check('''
            ?FORM(a).
            -spec ?A() -> ok.
            -spec ?B() -> ok.
            -spec ?MOD:g() -> ok.
            f(X) -> case X of ?CLAUSES end.
            g() -> f(1), 1 + a. % here''')


if __name__ == '__main__':
    unittest.main()
