"""Which files a path leads to, and how .spec files find their modules."""

import os
import subprocess
import unittest

from harness import FolderTest
from modules import faulty, module


def faulty_spec(name):
    return f'-module({name}).\nf() -> no_such_type().\n'


class Folders(FolderTest):
    def files(self, *arguments, status=1):
        return [file for file, _, _ in self.findings(*arguments, status=status)]

    def test_hidden_files_and_build_output_are_passed_over(self):
        for path in ('a', 'deep/er/b', '.git/c', '.#d', '_build/e', 'x/_checkouts/f'):
            self.write(f'{path}.erl', faulty('m'))
        self.assertEqual(self.files(), ['a.erl', 'deep/er/b.erl'])

    def test_a_file_is_checked_once_however_it_is_reached(self):
        self.write('src/a.erl', faulty('a'))
        self.write('outside.erl', faulty('outside'))
        (self.folder / 'src/self').symlink_to('.')
        (self.folder / 'src/up').symlink_to('..')
        (self.folder / 'src/b.erl').symlink_to('a.erl')
        self.assertEqual(self.files('src/', './src/a.erl', self.folder / 'src'), ['src/a.erl'])

    def test_links_between_folders_end(self):
        self.write('one/a.erl', faulty('a'))
        self.write('two/b.erl', faulty('b'))
        (self.folder / 'one/to').symlink_to('../two')
        (self.folder / 'two/to').symlink_to('../one')
        self.assertEqual(self.files('one'), ['one/a.erl', 'one/to/b.erl'])

    def test_files_that_cannot_be_read_are_named_and_the_rest_is_checked(self):
        self.write('a.erl', faulty('a'))
        self.write('empty.erl', '')
        (self.folder / 'dangling.erl').symlink_to('nowhere')
        (self.folder / 'loop.erl').symlink_to('loop.erl')
        os.mkfifo(self.folder / 'pipe.erl')
        self.assertEqual(self.findings(status=2), [('a.erl', 3, 'bad-spec')] + [
            (f'{name}.erl', 1, 'syntax') for name in ('dangling', 'empty', 'loop', 'pipe')])
        self.assertIn('links form a loop', self.softcheck('loop.erl', status=2).stderr)

    @unittest.skipIf(os.geteuid() == 0, 'root can read everything')
    def test_a_folder_that_cannot_be_read_is_named(self):
        self.write('a.erl', module('a'))
        (self.folder / 'closed').mkdir(mode=0)
        self.assertIn('cannot read the folder closed: permission denied', self.softcheck(status=2).stderr)

    def test_two_modules_of_one_name_are_both_checked(self):
        self.write('new/a.erl', faulty('a'))
        self.write('old/a.erl', faulty('a'))
        self.assertEqual(self.files(), ['new/a.erl', 'old/a.erl'])
        self.assertIn('new/a.erl and old/a.erl are modules of one name', self.softcheck(status=1).stderr)

    def test_a_fault_in_a_shared_header_is_reported_once(self):
        self.write('h.hrl', '-record(r, {a,}).\n')
        for name in 'ab':
            self.write(f'{name}.erl', module(name, '-include("h.hrl").\nf() -> ok.'))
        self.assertEqual(self.findings(status=2), [('h.hrl', 1, 'syntax')])

    def test_beams_are_checked_where_there_is_no_source(self):
        self.write('src/a.erl', module('a'))
        self.write('src/a.spec', faulty_spec('a'))
        (self.folder / 'ebin').mkdir()
        subprocess.run(['erlc', '+debug_info', '-o', 'ebin', 'src/a.erl'], cwd=self.folder, check=True)
        self.assertIn('1 module', self.softcheck(status=2).stderr)
        self.assertEqual(self.files('ebin', status=2), ['src/a.spec'])


class Pairing(FolderTest):
    def assert_paired(self, spec, *arguments):
        run = self.softcheck('--format', 'short', *arguments, status=2)
        self.assertRegex(run.stdout, rf'\A{spec}:2:\d+: error: .* \[bad-spec\]\n\Z')
        self.assertIn('1 module:', run.stderr)

    def test_any_way_of_naming_the_pair_is_the_same_check(self):
        self.write('a.erl', module('a'))
        self.write('a.spec', faulty_spec('a'))
        for words in ('a.erl', 'a.spec', 'a.erl a.spec', 'a.spec a.erl', '.', '. a.spec'):
            self.assert_paired('a.spec', *words.split())

    def test_the_module_attribute_decides(self):
        self.write('src/a.erl', module('a'))
        self.write('types/contract.spec', faulty_spec('a'))
        self.assert_paired('types/contract.spec', 'src/a.erl', 'types/contract.spec')
        self.assert_paired('types/contract.spec', '.')
        self.write('draft.erl', module('a'))
        self.assert_paired('types/contract.spec', 'draft.erl', 'types/contract.spec')

    def test_a_spec_finds_its_code_in_the_project(self):
        self.write('rebar.config', '')
        self.write('src/deep/a.erl', module('a'))
        self.write('specs/a.spec', faulty_spec('a'))
        self.assert_paired('specs/a.spec', 'specs/a.spec')

    def test_a_folder_of_specs_leads_to_their_code_unless_it_is_excluded(self):
        self.write('rebar.config', '{softcheck, [{exclude, ["b.erl"]}]}.\n')
        for name in 'ab':
            self.write(f'src/{name}.erl', module(name))
            self.write(f'specs/{name}.spec', faulty_spec(name))
        self.assert_paired('specs/a.spec', 'specs')

    def test_a_spec_folder_is_checked_as_far_as_it_is_used(self):
        self.write('a.erl', module('a', 'f() -> other:f().'))
        self.write('specs/other.spec', faulty_spec('other'))
        self.write('specs/unused.spec', faulty_spec('unused'))
        self.assert_paired('specs/other.spec', '--spec-dir', 'specs')

    def test_a_named_spec_wins_over_the_one_beside(self):
        self.write('a.erl', module('a'))
        self.write('a.spec', faulty_spec('a'))
        self.write('better.spec', '-module(a).\nf() -> ok.\n')
        self.softcheck('a.erl', 'better.spec', status=0)
        for words in (['a.spec', 'better.spec'], ['.']):
            self.assertIn('both describe module a', self.softcheck(*words, status=2).stderr)

    def test_a_spec_for_another_module_is_refused(self):
        self.write('a.erl', module('a'))
        self.write('b.spec', '-module(b).\nf() -> ok.\n')
        self.assertIn('describes module b, whose code was not found',
                      self.softcheck('a.erl', 'b.spec', status=2).stdout)
        self.write('a.spec', '-module(c).\nf() -> ok.\n')
        self.assertEqual(self.findings('a.erl', status=2), [('a.spec', 1, 'bad-spec')])

    def test_a_spec_found_without_code_gets_a_note(self):
        self.write('a.erl', module('a', '-spec f() -> shared:t().\nf() -> ok.'))
        self.write('shared.spec', '-module(shared).\n-public_type t() = ok.\n')
        self.assertEqual(self.findings(status=0), [('shared.spec', 1, 'unknown-module')])

    def test_spec_files_of_other_tools_are_passed_over(self):
        self.write('a.erl', module('a'))
        self.write('suites.spec', '{suites, "test", all}.\n')
        self.write('package.spec', 'Name: a\nVersion: 1.0\n%description\n')
        self.assertEqual(self.findings(status=0), [])


if __name__ == '__main__':
    unittest.main()
