"""Findings that need more than one module."""

import unittest

from harness import FolderTest, json_lines


class StaleDeclarations(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('hooks.erl', '-module(hooks).\n-export([run/1]).\n-spec run(atom()) -> ok.\nrun(_) -> ok.\n')

    def caller(self, name, calls):
        body = ''.join(f'f({number}) -> hooks:run({number});\n' for number in range(calls))
        self.write(f'{name}.erl', f'-module({name}).\n-export([f/1]).\n{body}f(_) -> ok.\n')

    def test_uses_in_several_modules_are_one_finding_at_the_declaration(self):
        self.caller('a', 1)
        self.caller('b', 1)
        [finding] = json_lines(self.softcheck('--format', 'json', '.', status=1))
        self.assertEqual((finding['file'], finding['line'], finding['effect']), ('hooks.erl', 3, 'spec'))
        self.assertEqual([note['file'] for note in finding['notes']], ['a.erl', 'b.erl'])

    def test_two_uses_in_one_file_are_merged_only_at_the_default_level(self):
        self.caller('a', 2)
        self.assertEqual(self.findings('.', status=1), [('hooks.erl', 3, 'bad-argument')])
        self.assertEqual(self.findings('--level', 'possible', '.', status=1),
                         [('a.erl', 3, 'bad-argument'), ('a.erl', 4, 'bad-argument')])

    def test_a_use_that_crashes_stays_where_it_is(self):
        self.write('hooks.erl', '-module(hooks).\n-export([run/1]).\n-spec run(atom()) -> string().\n'
                                'run(Name) -> atom_to_list(Name).\n')
        self.caller('a', 1)
        self.caller('b', 1)
        found = json_lines(self.softcheck('--format', 'json', '.', status=1))
        self.assertEqual([(each['file'], each['effect']) for each in found], [('a.erl', 'crash'), ('b.erl', 'crash')])


class Trails(FolderTest):
    def test_a_trail_crosses_files(self):
        self.write('store.erl', '-module(store).\n-export([fetch/0]).\n'
                                'fetch() -> receive X -> {ok, X}\n after 1 -> {timeout, 1} end.\n')
        self.write('client.erl', '-module(client).\n-export([f/0]).\n'
                                 'f() -> case store:fetch() of {ok, X} -> X; {error, R} -> exit(R) end.\n')
        [finding] = json_lines(self.softcheck('--format', 'json', 'client.erl', status=1))
        self.assertIn(('store.erl', 4), [(note['file'], note['line']) for note in finding['notes']])


class MissingModules(FolderTest):
    def project(self, dependencies):
        self.write('rebar.config', f'{{deps, [{dependencies}]}}.\n')
        self.write('src/shop.app.src', '{application, shop, [{applications, [kernel, stdlib]}]}.\n')
        self.write('src/shop.erl', '-module(shop).\n-export([f/1]).\nf(List) -> lsits:sort(List).\n')

    def test_it_is_a_warning_once_everything_has_been_found(self):
        self.project('')
        self.assertEqual(self.findings(status=1), [('src/shop.erl', 3, 'undefined-function')])

    def test_it_is_a_note_while_a_dependency_is_absent(self):
        self.project('cowboy')
        found = json_lines(self.softcheck('--format', 'json', status=0))
        self.assertIn(('src/shop.erl', 'unknown-module'), [(each['file'], each['code']) for each in found])


if __name__ == '__main__':
    unittest.main()
