"""`softcheck fix` as a command: its diff, its files, and the same edit in the other formats."""

import json
import os
import shutil
import stat
import subprocess
import unittest

from harness import TIMEOUT_S, FolderTest, json_lines


def function(name):
    return f'-spec {name}(boolean()) -> ok.\n{name}(true) -> ok;\n{name}(false) -> busy.\n'


def stale(module):
    return f'-module({module}).\n-export([f/1]).\n' + function('f')


def mended(text):
    return text.replace('-> ok.', '-> ok | busy.')


class Diffs(FolderTest):
    def check_diff(self, name, old, new, *arguments, cwd='.'):
        """Both `git apply` and --write must give the new bytes."""
        path = self.write(name, old)
        diff = self.folder / 'changes.diff'
        with diff.open('wb') as output:
            self.softcheck('fix', *arguments, status=0, stdout=output, cwd=self.folder / cwd)
        self.assertEqual(path.read_bytes(), old)
        subprocess.run(['git', 'apply', '--whitespace=nowarn', diff], cwd=self.folder, check=True, timeout=TIMEOUT_S)
        self.assertEqual(path.read_bytes(), new)
        path.write_bytes(old)
        self.softcheck('fix', '--write', *arguments, status=0, cwd=self.folder / cwd)
        self.assertEqual(path.read_bytes(), new)

    def check_text(self, name, text, *arguments, encoding='utf-8', **options):
        self.check_diff(name, text.encode(encoding), mended(text).encode(encoding), *arguments, **options)

    def test_the_diff(self):
        self.write('src/a.erl', stale('a'))
        run = self.softcheck('fix', status=0)
        self.assertEqual(run.stdout, '--- a/src/a.erl\n+++ b/src/a.erl\n@@ -1,5 +1,5 @@\n -module(a).\n'
                                     ' -export([f/1]).\n--spec f(boolean()) -> ok.\n+-spec f(boolean()) -> ok | busy.\n'
                                     ' f(true) -> ok;\n f(false) -> busy.\n')
        self.assertEqual(run.stderr, 'softcheck: `--write` would change 1 declaration in 1 file\n')

    def test_changes_at_every_distance(self):
        self.check_text('a.erl', ''.join(function(f'f{n}') + '%\n' * n for n in range(1, 9)))

    def test_declarations_that_share_a_line(self):
        self.check_text('a.erl', (function('f') + function('g')).replace('\n', ' '))

    def test_no_newline_at_the_end(self):
        self.check_text('a.erl', 'f(true) -> ok; f(false) -> busy.\n-spec f(boolean()) -> ok.')

    def test_carriage_returns(self):
        old = b'-spec f(1..3) ->\r\n    a |\r\n    b.\r\nf(1) -> a; f(2) -> b; f(3) -> many.\r\n'
        self.check_diff('a.erl', old, old.replace(b'    b.', b'    b |\r\n    many.'))

    def test_latin_1(self):
        old = "%% coding: latin-1\n% é\n-spec f(1..3) -> ok.\nf(1) -> ok; f(2) -> 'Été'; f(3) -> '\\x{3A9}'.\n"
        new = old.replace('-> ok.', "-> ok | 'Été' | '\\x{3A9}'.")
        self.check_diff('a.erl', old.encode('latin-1'), new.encode('latin-1'))

    def test_a_byte_order_mark(self):
        self.check_text('a.erl', function('f') + '% 😀\n', encoding='utf-8-sig')

    def test_odd_names(self):
        for folder in 'two words', 'a"b\\c', 'é':
            with self.subTest(folder):
                self.check_text(f'{folder}/a.erl', stale('a'), folder)

    def test_a_path_outside_the_working_folder(self):
        (self.folder / 'here').mkdir()
        self.check_text('there/a.erl', stale('a'), '../there', cwd='here')

    def test_an_absolute_path(self):
        self.check_text('a.erl', stale('a'), self.folder / 'a.erl')

    def test_threads_make_no_difference(self):
        self.write('shared.hrl', '-record(r, {a :: first | second}).\n')
        for n in range(8):
            self.write(f'm{n}.erl', f'-include("shared.hrl").\nf() -> #r{{a = {"abcdefgh"[n] * 4}}}.\n')
        diffs = {self.softcheck('fix', '-j', threads, status=0).stdout for threads in (1, 2, 8)}
        self.assertEqual(len(diffs), 1)
        self.softcheck('fix', '--write', status=0)
        self.softcheck(status=0)


class Projects(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('rebar.config', '{deps, [dep]}.\n')
        self.a = self.write('src/a.erl', stale('a'))
        self.b = self.write('src/b.erl', stale('b'))

    def test_only_the_named_modules_are_mended(self):
        self.softcheck('fix', '--write', 'src/a.erl', status=0)
        self.assertEqual((self.a.read_text(), self.b.read_text()), (mended(stale('a')), stale('b')))

    def test_a_crash_in_a_module_that_is_not_named_counts(self):
        self.write('src/c.erl', '-module(c).\n-export([g/1]).\ng(X) -> case a:f(X) of ok -> 1; {error, _} -> 2 end.\n')
        self.assertIn('lead to a crash in src/c.erl', self.softcheck('fix', '--write', 'src/a.erl', status=0).stderr)
        self.assertEqual(self.a.read_text(), stale('a'))

    def test_one_harmful_edit_does_not_hold_up_the_others(self):
        self.write('src/c.erl', '-module(c).\n-export([g/1]).\n'
                                'g(X) -> b:f(X), case a:f(X) of ok -> 1; {error, _} -> 2 end.\n')
        self.softcheck('fix', '--write', status=0)
        self.assertEqual((self.a.read_text(), self.b.read_text()), (stale('a'), mended(stale('b'))))

    def test_a_dependency_is_not_changed(self):
        text = '-module(dep).\n-export([f/1]).\n-spec f(integer()) -> list().\nf(X) -> [X].\n'
        dependency = self.write('_build/default/lib/dep/src/dep.erl', text)
        self.write('src/c.erl', '-module(c).\n-export([g/0]).\ng() -> dep:f(infinity).\n')
        self.assertIn('belongs to a dependency', self.softcheck('fix', '--write', status=0).stderr)
        self.assertEqual(dependency.read_text(), text)
        self.assertNotIn('help', json_lines(self.softcheck('--format', 'json', status=1))[0])

    def test_a_module_that_cannot_be_read_is_trouble_and_the_rest_is_mended(self):
        self.write('src/c.erl', 'f( ->\n')
        self.assertIn('src/c.erl:1:4: not checked:', self.softcheck('fix', '--write', status=2).stderr)
        self.assertEqual(self.a.read_text(), mended(stale('a')))

    def test_wrong_usage(self):
        self.assertIn('no such file', self.softcheck('fix', 'missing.erl', status=2).stderr)
        self.assertIn('--write', self.softcheck('fix', '--wrote', status=2).stderr)

    def test_a_type_with_no_end_is_given_up(self):
        self.write('src/c.erl', '-module(c).\n-export([f/1]).\n-spec f(integer()) -> zero.\n'
                                'f(0) -> zero; f(N) -> {next, f(N - 1)}.\n')
        self.softcheck('fix', '--write', status=0)
        self.assertEqual(self.softcheck('fix', status=0).stdout, '')

    def test_a_huge_type_does_not_use_up_the_memory_of_a_check(self):
        union = ' | '.join(f'a{n}' for n in range(5000))
        functions = ''.join(f'-spec f{n}() -> t().\nf{n}() -> {n}.\n' for n in range(1000))
        self.write('src/c.erl', f'-type t() :: {union}.\n{functions}')
        self.softcheck('src/c.erl', status=1)

    @unittest.skipUnless(shutil.which('erlc'), 'needs erlc')
    def test_a_compiled_module_is_left(self):
        subprocess.run(['erlc', '+debug_info', 'src/a.erl'], cwd=self.folder, check=True, timeout=TIMEOUT_S)
        self.assertIn('name its source', self.softcheck('fix', '--write', 'a.beam', status=0).stderr)
        self.assertEqual(self.a.read_text(), stale('a'))

    def test_the_summary_names_the_command(self):
        self.assertIn('next: mend stale specs with `softcheck fix`', self.softcheck(status=1).stderr)


class Writing(FolderTest):
    """What holds for `fix`, `infer` and baselines alike."""

    COMMANDS = {'a.erl': ('fix', '--write', 'a.erl'),
                'b.erl': ('infer', '--write', '--syntax', 'erlang', 'b.erl'),
                'accepted': ('--write-baseline', 'accepted', 'c.erl')}

    def each_file(self):
        self.write('a.erl', stale('a'))
        self.write('b.erl', 'f() -> ok.\n')
        self.softcheck('--write-baseline', 'accepted', 'b.erl', status=0)
        self.write('c.erl', stale('c'))
        return [(self.folder / name, (self.folder / name).read_text(), command)
                for name, command in self.COMMANDS.items()]

    def test_a_read_only_file_is_refused(self):
        for path, text, command in self.each_file():
            path.chmod(0o444)
            self.assertIn('it is read-only', self.softcheck(*command, status=2).stderr)
            self.assertEqual(path.read_text(), text)
        self.assertEqual(list(self.folder.glob('*.tmp')), [])

    def test_the_mode_and_the_owner_stay(self):
        owner = (4321, 8765) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        for path, text, command in self.each_file():
            os.chown(path, *owner)
            path.chmod(0o750)
            self.softcheck(*command, status=0)
            status = path.stat()
            self.assertNotEqual(path.read_text(), text)
            self.assertEqual((status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)), (*owner, 0o750))

    def test_a_read_only_file_still_gets_a_diff(self):
        self.write('a.erl', stale('a')).chmod(0o444)
        self.assertIn('busy', self.softcheck('fix', status=0).stdout)

    def test_a_link_stays_a_link(self):
        real = self.write('elsewhere/a.txt', stale('a'))
        (self.folder / 'a.erl').symlink_to(real)
        self.softcheck('fix', '--write', 'a.erl', status=0)
        self.assertTrue((self.folder / 'a.erl').is_symlink())
        self.assertEqual(real.read_text(), mended(stale('a')))

    def test_text_that_cannot_be_written_back_is_refused(self):
        for content in stale('a').encode('utf-16'), stale('a').replace('\n', '\r').encode():
            path = self.write('a.erl', content)
            self.assertIn('could not be kept', self.softcheck('fix', '--write', status=2).stderr)
            self.assertEqual(path.read_bytes(), content)


class Formats(FolderTest):
    def test_the_help_is_the_edit(self):
        self.write('a.erl', stale('a'))
        [finding] = json_lines(self.softcheck('--format', 'json', status=1))
        self.assertEqual(finding['help'], 'in the spec of f/1, add `busy` beside `ok`')

    def test_a_stale_declaration_has_the_edit_of_its_uses(self):
        self.write('a.erl', '-spec f(1..3) -> ok.\nf(1) -> ok; f(2) -> busy; f(3) -> late.\n')
        [finding] = json_lines(self.softcheck('--format', 'json', status=1))
        self.assertEqual(finding['help'], 'in the spec of f/1, add `busy | late` beside `ok`')

    def test_a_sarif_fix_gives_what_the_command_does(self):
        texts = {'h.hrl': "-record(r, {'é' :: pid()}).\n",
                 'a.erl': '-include("h.hrl").\n-spec f() -> {ok, pos_integer(), #r{}}.\n'
                          "f() -> {ok, 0, #r{'é' = self()}}.\ng() -> #r{'é' = nobody}.\n"}
        for name, text in texts.items():
            self.write(name, text)
        for result in json.loads(self.softcheck('--format', 'sarif', status=1).stdout)['runs'][0]['results']:
            [fix] = result['fixes']
            self.assertIn(fix['description']['text'], result['message']['text'])
            for change in fix['artifactChanges']:
                name = change['artifactLocation']['uri']
                lines = texts[name].split('\n')
                for replacement in reversed(change['replacements']):
                    region = replacement['deletedRegion']
                    line = lines[region['startLine'] - 1]
                    lines[region['startLine'] - 1] = (line[:region['startColumn'] - 1]
                                                      + replacement['insertedContent']['text']
                                                      + line[region['endColumn'] - 1:])
                texts[name] = '\n'.join(lines)
        self.softcheck('fix', '--write', status=0)
        self.assertEqual(texts, {name: (self.folder / name).read_text() for name in texts})
        self.softcheck(status=0)


if __name__ == '__main__':
    unittest.main()
