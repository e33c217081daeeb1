"""What `softcheck infer` says. In each example, the lines that start with `%: ` are the whole draft."""

import re
import shutil
import subprocess
import unittest

from harness import ROOT, FolderTest

EXAMPLES = sorted((ROOT / 'tests' / 'infer' / 'examples').glob('*.erl'))


class Examples(FolderTest):
    def test_each_gets_the_types_written_in_it(self):
        self.assertGreater(len(EXAMPLES), 3)
        for path in EXAMPLES:
            with self.subTest(path.name):
                text = path.read_text()
                options = re.search('^%% options: (.*)', text, re.M)[1].split()
                lines = self.softcheck('infer', *options, path, status=0).stdout.splitlines()
                self.assertEqual([line for line in lines if line and not line.startswith('-module')],
                                 re.findall('^%: (.*)', text, re.M))

    def test_every_draft_can_be_read_back_and_is_not_contradicted(self):
        for options in ([], ['--polymorphic'], ['--syntax', 'erlang'], ['--syntax', 'erlang', '--polymorphic']):
            with self.subTest(options):
                folder = self.folder / '_'.join(['copy', *options])
                folder.mkdir()
                copies = [shutil.copy(path, folder) for path in EXAMPLES]
                self.softcheck('infer', '--write', *options, folder, status=0)
                codes = {code for _, _, code in self.findings('--level', 'definite', folder, status=1)}
                self.assertFalse(codes & {'syntax', 'bad-spec', 'bad-return'})
                if 'erlang' in options:
                    run = subprocess.run(['erlc', '-W0', '-o', folder, *copies], capture_output=True, text=True)
                    self.assertEqual((run.returncode, run.stdout), (0, ''))


class Drafts(FolderTest):
    def draft(self, code, *options):
        self.write('m.erl', '-module(m).\n' + code)
        return self.softcheck('infer', '--syntax', 'erlang', *options, 'm.erl', status=0).stdout.splitlines()

    def test_exported_leaves_out_local_functions(self):
        self.assertEqual(self.draft('-export([f/0]).\nf() -> g(1).\ng(N) -> N.\n', '--exported'), ['-spec f() -> 1.'])

    def test_a_function_that_escapes_is_not_refined(self):
        for escape in ('other:keep(fun g/1)', 'put(k, fun g/1)', 'P ! {[{[{[fun g/1]}]}]}', 'h(P, fun g/1)',
                       'other:keep(fun(X) -> g(X) end)'):
            with self.subTest(escape):
                lines = self.draft(f'-export([f/1]).\nf(P) -> {escape}, g(1).\ng(N) -> N.\n'
                                   'h(P, F) -> P ! h2({{{{{F}}}}}).\nh2(Deep) -> Deep.\n')
                self.assertIn('-spec g(any()) -> any().', lines)

    def test_a_fun_that_stays_in_the_module_is_refined(self):
        self.assertEqual(self.draft('-export([f/0]).\nf() -> twice(fun(X) -> {X} end, a).\ntwice(F, A) -> F(A).\n'),
                         ['-spec f() -> {a}.', '-spec twice(fun((a) -> {a}), a) -> {a}.'])

    def test_an_unused_function_keeps_its_general_typing(self):
        self.assertEqual(self.draft('-export([]).\ng(N) -> N div 2.\n'), ['-spec g(integer()) -> integer().'])

    def test_a_record_declared_further_down_is_spelt_out(self):
        self.assertEqual(self.draft('-export([f/0, g/0]).\nf() -> g().\n-record(r, {a = 1}).\ng() -> #r{}.\n'),
                         ['-spec f() -> {r, 1}.', '-spec g() -> #r{a :: 1}.'])

    def test_other_modules_are_inferred_and_their_private_types_spelt_out(self):
        self.write('a.erl', '-module(a).\n-export([f/1, g/0]).\n-type own() :: x | y.\n'
                            'f(N) -> b:f(N).\n-spec g() -> own().\ng() -> x.\n')
        self.write('b.erl', '-module(b).\n-export([f/1]).\nf(N) -> N rem 1.\n')
        self.assertEqual(self.draft('-export([f/1]).\nf(N) -> {a:f(N), a:g()}.\n'),
                         ['-spec f(integer()) -> {0, x | y}.'])

    def test_a_proposal_that_the_checker_refutes_falls_back(self):
        code = '-export([f/1, g/1]).\nf(L) -> [X || X <- L, X > 0.5, X + 1 > 2].\ng(T) -> setelement(1, T, T).\n'
        self.assertEqual(self.draft(code, '--polymorphic')[1], '-spec g(tuple()) -> tuple().')
        code = '-export([f/1]).\nf([]) -> [];\nf([X | L]) -> [X | g(L)].\ng([]) -> done;\ng(L) -> f(L).\n'
        self.assertEqual(self.draft(code, '--polymorphic'), self.draft(code))

    def test_the_output_is_the_same_on_any_number_of_threads(self):
        for i in range(6):
            self.write(f'm{i}.erl', f'-module(m{i}).\n-export([f/1]).\nf(0) -> stop{i};\n'
                                    f'f(N) -> [m{(i + 1) % 6}:f(N - 1)].\n')
        for syntax in 'spec', 'erlang':
            outputs = {self.softcheck('infer', '--syntax', syntax, '-j', threads, '.', status=0).stdout
                       for threads in (1, 2, 6, 6)}
            self.assertEqual(len(outputs), 1)
        self.assertIn(self.softcheck('infer', '--syntax', 'erlang', 'm3.erl', status=0).stdout, outputs.pop())

    def test_a_syntax_error_is_reported_and_the_rest_is_drafted(self):
        self.write('m.erl', '-module(m).\n-export([f/0]).\nf() -> ok.\ng( -> 1.\n')
        run = self.softcheck('infer', 'm.erl', status=2)
        self.assertIn('m.erl:4:', run.stderr)
        self.assertIn('f() -> ok.', run.stdout)

    def test_usage_errors(self):
        self.assertIn('name the files', self.softcheck('infer', status=2).stderr)
        self.assertIn('spec or erlang', self.softcheck('infer', '--syntax', 'c', '.', status=2).stderr)
        self.assertIn('absent.erl', self.softcheck('infer', 'absent.erl', status=2).stderr)


if __name__ == '__main__':
    unittest.main()
