"""The library against the installed OTP, and against modules that erlc compiled."""
import os
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, FolderTest

ASK = Path(os.environ.get('BUILD_DIR', ROOT / 'build')) / 'ask-library'

LIST_EXPORTS = r'''
[io:format("~s\t~s\t~w~n", [M, F, A])
 || Beam <- filelib:wildcard(code:lib_dir() ++ "/*/ebin/*.beam"),
    {ok, {M, [{exports, Exports}]}} <- [beam_lib:chunks(Beam, [exports])], {F, A} <- Exports]'''


def erl(expression):
    return subprocess.check_output(['erl', '-noshell', '-eval', expression + ', halt().'], text=True).splitlines()


def ask(questions, *code_dirs):
    return subprocess.check_output([ASK, *code_dirs], input=''.join(f'{line}\n' for line in questions),
                                   text=True).splitlines()


class InstalledOtp(unittest.TestCase):
    def test_no_declaration_is_called_faulty(self):
        sources = sorted(Path(erl('io:put_chars(code:lib_dir())')[0]).glob('*/src/**/*.erl'))
        self.assertGreater(len(sources), 100)
        self.assertEqual(ask(sources), [])

    def test_exactly_the_exported_functions_exist(self):
        exports = erl(LIST_EXPORTS)
        self.assertGreater(len(exports), 1000)
        absent = sorted({line.split('\t')[0] + '\tno such function\t0' for line in exports})
        expected = [f'{line}\texists' for line in exports] + [f'{line}\tmissing' for line in absent]
        self.assertEqual(set(ask(exports + absent)) ^ set(expected), set())


class CompiledModules(FolderTest):
    SOURCE = '''-module(dep).
        -export([f/0]).
        -export_type([item/0]).
        -type item() :: atom().
        -ifdef(EXTRA).
        -export([extra/0]).
        extra() -> ok.
        -endif.
        f() -> g().
        g() -> ok.
        '''

    def compile(self, *flags, keep_source=False):
        source = self.write('dep/src/dep.erl', self.SOURCE)
        self.ebin = self.folder / 'dep/ebin'
        self.ebin.mkdir()
        subprocess.run(['erlc', *flags, '-o', self.ebin, source], check=True)
        if not keep_source:
            source.unlink()

    def existence(self, *names):
        return [line.split('\t')[-1] for line in ask([f'dep\t{name}\t0' for name in names], self.ebin)]

    def faults_of_types(self):
        user = self.write('user.erl', '-type t() :: dep:item() | dep:zzz().\n')
        return [line.split(': ', 1)[1] for line in ask([user], self.ebin)]

    def test_debug_information_gives_functions_and_types(self):
        self.compile('+debug_info')
        self.assertEqual(self.existence('f', 'g', 'h'), ['exists', 'private', 'missing'])
        self.assertEqual(self.faults_of_types(), ['unknown type dep:zzz/0'])

    def test_without_it_only_the_exports_are_known(self):
        self.compile()
        self.assertEqual(self.existence('f', 'h'), ['exists', 'missing'])
        self.assertEqual(self.faults_of_types(), [])

    def test_the_beam_shows_what_a_macro_hid_in_the_source(self):
        self.compile('-DEXTRA', keep_source=True)
        self.assertEqual(self.existence('extra', 'g', 'h'), ['exists', 'private', 'missing'])


if __name__ == '__main__':
    unittest.main()
