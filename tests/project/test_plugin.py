"""`rebar3 softcheck`, installed from a Git repository as the manual says, and the file that it hands over."""

import os
import re
import shutil
import subprocess
import unittest

from harness import ROOT, SOFTCHECK, TIMEOUT_S, Run
from modules import module, needing
from projects import BuildTest, calling, exporting_if

WRONG = '-spec f() -> ok.\nf() -> no.'


class Plugin(BuildTest):
    def install(self) -> str:
        """Returns the manual's entry for rebar.config, with a repository that is made here."""
        repository = self.folder / 'repository'
        shutil.copytree(ROOT / 'rebar3_softcheck', repository / 'rebar3_softcheck', copy_function=shutil.copyfile)
        author = '-c user.name=test -c user.email=test@example.org'
        for command in ('init -q -b main', 'add .', f'{author} commit -qm Plugin'):
            subprocess.run(['git', *command.split()], cwd=repository, check=True, env=self.environment())
        entry = re.findall(r'^\{project_plugins.*?\]\}\.$', (ROOT / 'doc/projects.md').read_text(), re.M | re.S)[0]
        return str(entry).replace('"URL"', f'"{repository.as_uri()}"')

    def environment(self, program: str = SOFTCHECK) -> dict[str, str]:
        return {'PATH': os.environ['PATH'], 'HOME': str(self.folder), 'LANG': 'C.UTF-8', 'REBAR_OFFLINE': '1',
                'GIT_ALLOW_PROTOCOL': 'file', 'QUIET': '1', 'SOFTCHECK': program}

    def rebar3(self, arguments: str, status: int, program: str = SOFTCHECK) -> Run:
        run = subprocess.run(['rebar3', *arguments.split()], cwd=self.folder / 'the shöp', text=True,
                             env=self.environment(program), capture_output=True, timeout=TIMEOUT_S)
        self.assertEqual(run.returncode, status, run.stdout + run.stderr)
        return run

    def places(self, arguments: str, status: int = 1) -> list[str]:
        return re.findall(r'^(\S+):\d+:\d+: (?:error|warning): ', self.rebar3(arguments, status).stdout, re.M)

    def test_it_checks_the_build_that_rebar3_works_out(self) -> None:
        """One project serves every question, since rebar3 takes seconds to install and compile."""
        self.write_all({f'the shöp/{name}': text for name, text in {
            'rebar.config': self.install() + '''\n{deps, [dep]}.\n{erl_opts, [nowarn_unused_function]}.
                {profiles, [{lax, [{erl_opts, [{d, lax}]}]}]}.''',
            'rebar.config.script': '''[{project_app_dirs, ["par" ++ "ts/*"]}, {softcheck, [{exclude, ["skipped.erl"]}]},
                {overrides, [{add, [{erl_opts, [{d, list_to_atom("on"), {1, "é"}}]}]}]} | CONFIG].''',
            '_checkouts/dep/src/dep.app.src': '{application, dep, [{vsn, "1"}]}.',
            '_checkouts/dep/src/dep.erl': exporting_if('dep', 'on'),
            'parts/one/src/one.app.src': '{application, one, [{vsn, "1"}]}.',
            'parts/one/src/a.erl': needing('a', '?on == {1, "é"}'),
            'parts/one/src/b.erl': calling('b', 'dep:g()'),
            'parts/one/src/c.erl': exporting_if('c', 'TEST'),
            'parts/one/src/d.erl': module('d', f'-ifdef(lax).\nf() -> ok.\n-else.\n{WRONG}\n-endif.'),
            'parts/one/src/skipped.erl': module('skipped', WRONG),
            'parts/one/test/e.erl': calling('e', 'c:g(), dep:g()'),
            'parts/one/test/f.erl': module('f', WRONG)}.items()})
        source, test = 'parts/one/src/d.erl', 'parts/one/test/f.erl'
        self.assertEqual(self.places('softcheck --format short'), [source])
        self.assertEqual(self.places('softcheck parts/one/test -- -j1 --format=short'), [test])
        self.assertEqual(self.places('as test softcheck --format short'), [source, test])
        self.assertEqual(self.places('as lax softcheck --format short', status=0), [])
        self.assertIn('--level', self.rebar3('softcheck --level wrong', status=2).stderr)
        self.assertIn('softcheck was not found', self.rebar3('softcheck', status=1, program='/absent').stdout)


class Handover(BuildTest):
    def test_a_faulty_file_is_refused(self) -> None:
        self.write('src/a.erl', module('a'))
        self.assertIn('no such file', self.softcheck('--build', 'file', status=2).stdout)
        for text, message in [('', 'describes no build'), ('{project, "."', 'file:1:'),
                              ('{project, 1, []}.', 'must read {project, Folder, Entries}'),
                              ('{project, ".", []}.\n{dependency, d, []}.', 'must read {dependency, Name, Folder'),
                              ('{project, ".", []}.\n{application, a, "gone", []}.', 'no folder called gone')]:
            self.write('file', text)
            self.assertIn(message, self.softcheck('--build', 'file', '--format', 'short', status=2).stdout)

    def test_unknown_terms_are_for_later_versions(self) -> None:
        self.write_all({'src/a.erl': needing('a', '?on'),
                        'file': '{new, 1}.\n{project, ".", [{erl_opts, [{d, on}]}]}.'})
        self.softcheck('--build', 'file', status=0)


if __name__ == '__main__':
    unittest.main()
