"""Baselines, `softcheck:ignore` comments and levels."""

import resource
import unittest

from harness import FolderTest
from modules import module

TITLE = 'softcheck baseline, version 1\n'


class Baselines(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('src/a.erl', 'f() -> 1 + a.\ng() -> 1 + b.\n')
        self.assertEqual(self.softcheck('--write-baseline', 'known', status=0).stdout, '')
        self.baseline = self.folder / 'known'

    def test_the_file_is_versioned_and_sorted(self):
        title, *lines = self.baseline.read_text().splitlines(keepends=True)
        self.assertEqual(title, TITLE)
        self.assertEqual([line.split('\t')[:3] for line in lines],
                         [['src/a.erl', 'f/0', 'bad-argument'], ['src/a.erl', 'g/0', 'bad-argument']])

    def test_it_survives_moved_lines_and_another_working_folder(self):
        self.write('src/a.erl', '\n\ng() ->\n    1 + b.\nf() -> 1 + a.\n')
        self.assertIn('no findings, besides 2 in known', self.softcheck('--baseline', 'known', status=0).stderr)
        self.softcheck('--baseline', '../known', status=0, cwd=self.folder / 'src')
        self.softcheck('--baseline', self.baseline, self.folder, status=0, cwd='/')

    def test_it_survives_windows(self):
        self.write('known', '\ufeff' + self.baseline.read_text().replace('\n', '\r\n'))
        self.softcheck('--baseline', 'known', status=0)

    def test_only_new_findings_fail(self):
        self.write('src/a.erl', 'f() -> 1 + a.\ng() -> 1 + c.\nh() -> 1 + a.\n')
        self.assertEqual(self.findings('--baseline', 'known', status=1),
                         [('src/a.erl', 2, 'bad-argument'), ('src/a.erl', 3, 'bad-argument')])

    def test_a_line_accepts_one_finding(self):
        self.write('src/a.erl', 'f() ->\n    receive x -> 1 + a;\n    y -> 1 + a end.\n')
        self.assertEqual(self.findings('--baseline', 'known', status=1), [('src/a.erl', 3, 'bad-argument')])

    def test_fixed_findings_are_counted_only_for_modules_that_were_checked(self):
        self.write('src/a.erl', 'f() -> 1 + a.\n')
        self.write('src/b.erl', module('b'))
        self.assertIn('1 more in the baseline no longer occurs', self.softcheck('--baseline', 'known', status=0).stderr)
        self.assertNotIn('no longer', self.softcheck('--baseline', 'known', 'src/b.erl', status=0).stderr)

    def test_it_is_replaced_whole_or_not_at_all(self):
        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40))

        before = self.baseline.read_text()
        run = self.softcheck('--write-baseline', 'known', status=2, preexec_fn=fill_disk)
        self.assertIn('cannot write the baseline known', run.stderr)
        self.write('src/b.erl', 'f( ->')
        self.assertIn('not written until', self.softcheck('--write-baseline', 'known', status=2).stderr)
        self.assertEqual(self.baseline.read_text(), before)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ['known', 'src'])

    def test_each_mistake_is_named(self):
        self.write('future', 'softcheck baseline, version 2\n')
        self.write('merged', TITLE + '<<<<<<< HEAD\n')
        for words, message in [
            ('--baseline absent', 'make it with --write-baseline'),
            ('--baseline src/a.erl', 'is not a softcheck baseline'),
            ('--baseline future', 'baseline of version 2'),
            ('--baseline merged', 'merged:2: expected a file'),
            ('--write-baseline src/a.erl', 'exists, and is not a baseline'),
            ('--write-baseline no/where', 'its folder does not exist'),
            ('--write-baseline known --shard 1/2', 'cannot be used with --shard'),
            ('--write-baseline known --baseline known', 'cannot be used together'),
        ]:
            with self.subTest(words):
                self.assertIn(message, self.softcheck(*words.split(), status=2).stderr)


class Ignores(FolderTest):
    def left(self, text, status):
        self.write('a.erl', text)
        return [(line, code) for _, line, code in self.findings(status=status)]

    def test_within_a_function_a_comment_covers_one_line(self):
        self.assertEqual(self.left('f(1) -> 1 + a; % softcheck:ignore bad-argument\n'
                                   'f(2) -> 1 + b;\n'
                                   '%% softcheck:ignore bad-argument because of this\n'
                                   '%% and that\n'
                                   'f(3) -> 1 + c;\n'
                                   'f(4) -> 1 + d.\n', 1), [(2, 'bad-argument'), (6, 'bad-argument')])

    def test_above_a_function_or_its_spec_it_covers_the_function(self):
        self.assertEqual(self.left('% softcheck:ignore bad-argument, bad-return\n'
                                   '-spec f(1 | 2) -> ok.\n'
                                   'f(1) -> 1 + a;\n'
                                   'f(2) -> no.\n'
                                   '% softcheck:ignore bad-argument\n'
                                   'g() ->\n'
                                   '    1 + a.\n'
                                   'h() -> 1 + a.\n', 1), [(8, 'bad-argument')])

    def test_only_a_real_comment_with_the_right_code_counts(self):
        self.assertEqual(self.left('f() -> {1 + a, "% softcheck:ignore bad-argument"}.\n'
                                   'g() -> 1 + a. % softcheck:ignore bad-return\n'
                                   'h() -> {$%, 1 + a}. % softcheck:ignore bad-argument\n', 1),
                         [(1, 'bad-argument'), (2, 'bad-argument'), (2, 'unused-ignore')])

    def test_a_comment_that_does_nothing_gets_a_note(self):
        self.assertEqual(self.left('f() -> ok. % softcheck:ignore bad-retrun\n'
                                   'g() -> ok. % softcheck:ignore\n'
                                   'h() -> ok. % softcheck:ignore may-raise, unused-ignore\n'
                                   '-ifdef(TEST).\n'
                                   'i() -> 1 + a. % softcheck:ignore bad-argument\n'
                                   '-endif.\n'
                                   '% softcheck:ignore bad-call', 0),
                         [(1, 'unused-ignore'), (2, 'unused-ignore'), (7, 'unused-ignore')])
        self.assertIn('did you mean bad-return?', self.softcheck(status=0).stdout)

    def test_a_comment_that_a_higher_level_needs_is_not_unused(self):
        self.write('a.erl', '-spec f(integer() | none) -> integer().\n'
                            'f(X) -> X + 1. % softcheck:ignore bad-argument\n'
                            '-spec g() -> ok.\n'
                            'g() -> throw(no). % softcheck:ignore may-raise\n'
                            'h() -> ok. % softcheck:ignore bad-argument\n')
        for level in 'definite', 'likely', 'possible', 'strict':
            self.assertEqual(self.findings('--level', level, status=0), [('a.erl', 5, 'unused-ignore')], level)

    def test_it_works_in_a_header(self):
        self.write('h.hrl', 'g() -> 1 + a. % softcheck:ignore bad-argument\n')
        self.assertEqual(self.left('-include("h.hrl").\n', 0), [])

    def test_what_blocks_the_check_cannot_be_ignored(self):
        self.assertEqual(self.left('f() -> ). % softcheck:ignore syntax\n', 2), [(1, 'syntax')])


class Levels(FolderTest):
    def test_the_option_wins_over_the_application_which_wins_over_the_project(self):
        for name in 'ab':
            self.write(f'apps/{name}/src/{name}.erl', '-spec f(integer() | none) -> integer().\nf(X) -> X + 1.\n')
        self.write('rebar.config', '{softcheck, [{level, definite}]}.\n')
        self.write('apps/b/rebar.config', '{softcheck, [{level, possible}]}.\n')
        self.assertEqual(self.findings(status=1), [('apps/b/src/b.erl', 2, 'bad-argument')])
        self.assertEqual(self.findings('--level', 'definite', status=0), [])
        self.assertEqual(len(self.findings('--level=possible', status=1)), 2)


if __name__ == '__main__':
    unittest.main()
