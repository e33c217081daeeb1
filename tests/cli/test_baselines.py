"""Baselines: those that are written today, and one of version 1."""

import re
import resource
import shutil
import unittest

from harness import ROOT, FolderTest
from modules import module

TITLE = 'softcheck baseline, version 2\n'


class Baselines(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('src/a.erl', 'f() -> 1 + a.\ng() -> 1 + b.\n')
        self.assertEqual(self.softcheck('--write-baseline', 'known', status=0).stdout, '')
        self.baseline = self.folder / 'known'

    def test_the_file_is_versioned_and_sorted(self):
        title, *lines = self.baseline.read_text().splitlines(keepends=True)
        self.assertEqual(title, TITLE)
        self.assertEqual(lines, ['src/a.erl\tf/0\tbad-argument\ta\n', 'src/a.erl\tg/0\tbad-argument\tb\n'])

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
        self.assertIn('no module was checked', self.softcheck('--write-baseline', 'known', 'scr', status=2).stderr)
        self.assertEqual(self.baseline.read_text(), before)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ['known', 'src'])

    def test_what_could_be_checked_is_written_though_the_rest_could_not(self):
        self.write('src/b.erl', 'f( ->')
        self.write('src/c.erl', 'f() -> 1 + a.\n')
        self.assertIn('besides 3 written to known; not everything could be checked',
                      self.softcheck('--write-baseline', 'known', status=2).stderr)
        self.assertEqual(self.findings('--baseline', 'known', status=2), [('src/b.erl', 1, 'syntax')])

    def test_each_mistake_is_named(self):
        self.write('future', 'softcheck baseline, version 3\n')
        self.write('merged', TITLE + '<<<<<<< HEAD\n')
        for words, message in [
            ('--baseline absent', 'make it with --write-baseline'),
            ('--baseline src/a.erl', 'is not a softcheck baseline'),
            ('--baseline future', 'baseline of version 3'),
            ('--baseline merged', 'merged:2: expected a file'),
            ('--write-baseline src/a.erl', 'exists, and is not a baseline'),
            ('--write-baseline no/where', 'its folder does not exist'),
            ('--write-baseline known --shard 1/2', 'cannot be used with --shard'),
            ('--write-baseline known --baseline known', 'cannot be used together'),
        ]:
            with self.subTest(words):
                self.assertIn(message, self.softcheck(*words.split(), status=2).stderr)


class Project(FolderTest):
    """Works in a copy of a small project, whose version-1.baseline was written by commit df15954."""

    def setUp(self) -> None:
        super().setUp()
        for path in (ROOT / 'tests/cli/baselines').rglob('*.*'):
            copy = self.folder / path.relative_to(ROOT / 'tests/cli/baselines')
            copy.parent.mkdir(exist_ok=True)
            shutil.copyfile(path, copy)

    def edit(self, name: str, old: str, new: str) -> None:
        text = (self.folder / name).read_text()
        self.assertIn(old, text)
        self.write(name, text.replace(old, new))

    def new_files(self, baseline: str, status: int) -> set[str]:
        return {file for file, _, _ in self.findings('--baseline', baseline, status=status)}


class Version1(Project):
    NAME = 'version-1.baseline'

    def reword(self) -> None:
        text = (self.folder / self.NAME).read_text()
        self.write(self.NAME, re.sub(r'(?m)\t([^\t\n]*)$', r'\tonce, \1', text))

    def test_it_accepts_its_findings_however_they_are_worded(self):
        for _ in 'as written', 'reworded':
            for level in 'definite', 'likely', 'possible':
                run = self.softcheck('--baseline', self.NAME, '--level', level, status=0)
                self.assertNotIn('no longer', run.stderr)
            self.reword()

    def test_a_line_accepts_only_one_finding(self):
        self.reword()
        self.edit('src/shop.erl', 'twice(left)', 'twice(up) -> length(up);\ntwice(left)')
        self.assertEqual(self.new_files(self.NAME, 1), {'src/shop.erl'})

    def test_another_function_or_code_is_new(self):
        self.edit('src/shop.erl', 'total', 'sum')
        self.edit('src/wide.erl', 'Count + 1', 'not_a_count')
        self.assertEqual(self.new_files(self.NAME, 1), {'src/shop.erl', 'src/wide.erl'})

    def test_a_folded_group_may_come_apart_or_get_a_new_leader(self):
        self.edit('src/till.erl', 'add(Key) -> find(Key) + 1', 'add(Key) -> find(Key)')
        self.softcheck('--baseline', self.NAME, status=0)
        self.write('src/till.erl', 'a() -> 1 + a.\nb() -> length(b).\nc() -> hd(c).\nd() -> a = d.\n')
        self.assertEqual(len(self.findings('src/till.erl', status=1)), 4)
        self.softcheck('--baseline', self.NAME, status=0)

    def test_a_folded_group_may_not_grow(self):
        self.edit('src/till.erl', 'halve/1]', 'halve/1, less/1]')
        self.edit('src/till.erl', 'div 2.', 'div 2.\nless(Key) -> find(Key) - 1.')
        self.assertEqual(self.new_files(self.NAME, 1), {'src/till.erl'})

    def test_it_counts_what_is_fixed_at_the_level_that_it_was_written_for(self):
        self.edit('src/shop.erl', '1 + none', '1')
        self.assertIn('1 more in the baseline no longer occurs',
                      self.softcheck('--baseline', self.NAME, '--level', 'possible', status=0).stderr)


class Version2(Project):
    NAME = 'version-2.baseline'

    def test_the_committed_file_is_what_is_written_and_read(self):
        self.softcheck('--level', 'possible', '--write-baseline', 'again', status=0)
        self.assertEqual((self.folder / 'again').read_text(), (self.folder / self.NAME).read_text())
        self.softcheck('--level', 'possible', '--baseline', self.NAME, status=0)

    def test_it_survives_a_change_of_message(self):
        before = self.softcheck('--format', 'short', 'src/till.erl', status=1).stdout
        self.edit('src/till.erl', 'missing', 'absent')
        self.assertNotEqual(self.softcheck('--format', 'short', 'src/till.erl', status=1).stdout, before)
        self.softcheck('--baseline', self.NAME, status=0)

    def test_it_survives_a_formatter(self):
        for layout in '{error,sold_uot}', '{ error,\n\tsold_uot }':
            self.edit('src/shop.erl', '-> {error, sold_uot}', f'->\n  {layout}')
            self.softcheck('--baseline', self.NAME, status=0)
            self.edit('src/shop.erl', f'->\n  {layout}', '-> {error, sold_uot}')

    def test_a_new_finding_cannot_hide_in_a_folded_group(self):
        self.edit('src/till.erl', 'add(Key) -> find(Key) + 1', 'add(Key) -> find(Key)')
        self.softcheck('--baseline', self.NAME, status=0)
        self.edit('src/till.erl', 'halve', 'third')
        self.assertEqual(self.new_files(self.NAME, 1), {'src/till.erl'})


if __name__ == '__main__':
    unittest.main()
