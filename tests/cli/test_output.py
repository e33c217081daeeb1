"""Formats, terminals, and places that cannot be written to."""

import json
import os
import pty
import re
import resource
import unittest

from harness import FolderTest, json_lines, softcheck
from modules import faulty, module

FORMATS = ('text', 'short', 'json', 'sarif', 'github')


class Formats(FolderTest):
    def test_json_columns_count_characters(self):
        self.write('a.erl', module('a', "-spec f() -> {'é€', nothing()}.\nf() -> error(no)."))
        [row] = json_lines(self.softcheck('--format', 'json', status=1))
        self.assertEqual([row[key] for key in ('line', 'column', 'end_line', 'end_column', 'module')],
                         [3, 21, 3, 30, 'a'])

    def test_sarif_links_results_to_rules(self):
        self.write('my src/a.erl', faulty('a'))
        log = json.loads(self.softcheck('--format', 'sarif', status=1).stdout)
        self.assertEqual(log['version'], '2.1.0')
        [run] = log['runs']
        [result] = run['results']
        rule = run['tool']['driver']['rules'][result['ruleIndex']]
        self.assertEqual((result['ruleId'], rule['id'], result['level']), ('bad-spec', 'bad-spec', 'error'))
        self.assertEqual(rule['shortDescription']['text'], 'A declaration is faulty.')
        self.assertRegex(rule['fullDescription']['text'], r'^A declaration is faulty\. [^\n]+$')
        place = result['locations'][0]['physicalLocation']
        self.assertEqual((place['artifactLocation']['uri'], place['region']['startLine']), ('my%20src/a.erl', 3))
        self.assertTrue(run['invocations'][0]['executionSuccessful'])

    def test_sarif_fingerprints_differ_and_stay_when_code_moves(self):
        def fingerprints(text):
            self.write('a.erl', text)
            [run] = json.loads(self.softcheck('--format', 'sarif', status=1).stdout)['runs']
            return {result['partialFingerprints']['softcheck/v1'] for result in run['results']}

        first, second = 'f(1) -> 1 + a;\nf(2) -> 1 + a.\n', 'g() -> 1 + a.\n'
        self.assertEqual(len(fingerprints(first + second)), 3)
        self.assertEqual(fingerprints(first + second), fingerprints(f'\n{second}\n{first}'))

    def test_sarif_tells_a_clean_run_from_a_failed_one(self):
        self.write('a.erl', module('a'))
        [clean] = json.loads(self.softcheck('--format', 'sarif', status=0).stdout)['runs']
        [failed] = json.loads(self.softcheck('--format', 'sarif', 'absent.erl', status=2).stdout)['runs']
        self.assertEqual((clean['results'], failed['results']), ([], []))
        self.assertFalse(failed['invocations'][0]['executionSuccessful'])
        self.assertIn('absent.erl', failed['invocations'][0]['toolExecutionNotifications'][0]['message']['text'])

    def test_no_control_character_gets_out(self):
        name = os.fsdecode(b'a\x1b[2J\n::error::\xff,".erl')
        self.write(name, module('a', "-spec f() -> 'x\\e\\n::y'(). % \x1b[2J \x9b \u202e \x07\nf() -> ok."))
        for format in FORMATS:
            with self.subTest(format):
                run = self.softcheck('--format', format, '.', 'absent\x1b.erl', status=2)
                self.assertNotRegex(run.stdout + run.stderr, '[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]')
                self.assertEqual(len(re.findall('^::', run.stdout, re.M)), format == 'github')
        [(file, _, _)] = self.findings(status=1)
        self.assertEqual(file, 'a\x1b[2J\n::error::\ufffd,".erl')


class Repositories(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('server/src/a.erl', '-spec f() -> ok.\nf() -> no.\n')

    def paths(self, *arguments, workspace='', cwd='server'):
        """Every path that `github` and `sarif` give, for the finding and for its note."""
        options = {'status': 1, 'cwd': self.folder / cwd, 'env': {**os.environ, 'GITHUB_WORKSPACE': str(workspace)}}
        github = self.softcheck('--format', 'github', *arguments, **options).stdout
        sarif = self.softcheck('--format', 'sarif', *arguments, **options).stdout
        return {*re.findall(r'(?:file=|%0A)([\w/.]+\.erl)', github), *re.findall(r'"uri":"(.*?)"', sarif)}

    def test_paths_start_at_the_root_of_the_repository(self):
        self.write('.git/HEAD', '')
        self.assertEqual(self.paths(), {'server/src/a.erl'})
        self.assertEqual(self.paths(self.folder / 'server/src/a.erl', cwd='/'), {'server/src/a.erl'})
        self.assertEqual(self.findings(status=1, cwd=self.folder / 'server'), [('src/a.erl', 2, 'bad-return')])

    def test_a_checkout_may_lie_below_the_workspace(self):
        self.write('server/.git/HEAD', '')
        self.assertEqual(self.paths('server', workspace=self.folder, cwd='.'), {'src/a.erl'})

    def test_a_submodule_is_part_of_the_workspace(self):
        self.write('.git/HEAD', '')
        self.write('server/.git', 'gitdir: ../.git/modules/server')
        self.assertEqual(self.paths(workspace=self.folder), {'server/src/a.erl'})
        self.assertEqual(self.paths(), {'src/a.erl'})

    def test_a_workspace_needs_no_git(self):
        self.assertEqual(self.paths(workspace=self.folder), {'server/src/a.erl'})
        self.assertEqual(self.paths(workspace=self.folder / 'elsewhere'), {'src/a.erl'})


class Terminals(FolderTest):
    def on_terminal(self, *arguments, **environment):
        reader, writer = pty.openpty()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        self.write('a.erl', faulty('a'))
        self.softcheck(*arguments, status=1, stdout=writer,
                       env={**os.environ, 'TERM': 'xterm', 'NO_COLOR': '', **environment})
        return os.read(reader, 4096)

    def test_colour_is_for_terminals_that_want_it(self):
        self.assertIn(b'\x1b[0;1;31merror', self.on_terminal())
        self.assertIn(b'\x1b', self.on_terminal('--color', 'always', NO_COLOR='1'))
        self.assertNotIn(b'\x1b', self.on_terminal(NO_COLOR='1'))
        self.assertNotIn(b'\x1b', self.on_terminal(TERM='dumb'))
        self.assertNotIn(b'\x1b', self.on_terminal('--color', 'never'))
        self.assertNotIn(b'\x1b', self.on_terminal('--format', 'json'))

    def test_colour_changes_nothing_else(self):
        self.write('a.erl', faulty('a'))
        coloured = self.softcheck('--color', 'always', status=1).stdout
        self.assertEqual(re.sub('\x1b\\[[0-9;]+m', '', coloured), self.softcheck(status=1).stdout)


class Failures(FolderTest):
    def test_a_closed_pipe_ends_the_run_quietly(self):
        self.write('a.erl', faulty('a'))
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assertEqual(self.softcheck(status=1, stdout=writer).stderr, '')

    def test_a_full_disk_is_an_error(self):
        self.write('a.erl', faulty('a'))
        with open('/dev/full', 'w') as full:
            for words in (['.'], ['--help'], ['explain']):
                self.assertIn('cannot write to standard output: No space left',
                              self.softcheck(*words, status=2, stdout=full).stderr)

    def test_running_out_of_memory_costs_only_that_module(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_DATA, (110 << 20, 110 << 20))

        if softcheck('--version', preexec_fn=limit).returncode:
            self.skipTest('a sanitizer cannot start under a limit on memory')
        self.write('a.erl', faulty('a'))
        self.write('big.erl', module('big', 'f() -> [' + '{a},' * 900_000 + 'b].'))
        run = self.softcheck('-j1', '--format', 'short', status=2, preexec_fn=limit)
        self.assertIn('big.erl: out of memory', run.stderr)
        self.assertIn('a.erl:3:', run.stdout)


class Threads(FolderTest):
    def setUp(self):
        super().setUp()
        for number in range(40):
            body = f'-spec f() -> m{(number + 1) % 40}:absent().\nf() -> ok.\n' + '%\n' * (number * 7 % 11)
            self.write(f'm{number}.erl', module(f'm{number}', body))

    def test_the_output_is_sorted_and_the_same_for_every_number_of_threads(self):
        whole = self.softcheck('--format', 'short', '-j1', status=1).stdout
        self.assertEqual([line.split(':')[0] for line in whole.splitlines()], sorted(os.listdir(self.folder)))
        for threads in (2, 7, 1000):
            self.assertEqual(self.softcheck('--format', 'short', '-j', threads, status=1).stdout, whole)

    def test_shards_add_up_to_the_whole(self):
        parts = [self.findings('--shard', f'{index}/3', status=1) for index in (1, 2, 3)]
        self.assertEqual([len(part) for part in parts], [14, 13, 13])
        self.assertEqual(sorted(sum(parts, [])), self.findings(status=1))
        self.assertEqual(self.findings('--shard', '41/41', status=0), [])


if __name__ == '__main__':
    unittest.main()
