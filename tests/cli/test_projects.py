"""Layouts, rebar.config and dependencies."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, SOFTCHECK, TIMEOUT_S, FolderTest
from modules import faulty, module, needing, probing, provider


class ProjectTest(FolderTest):
    def errors(self, *arguments, **options):
        return [file for file, _, code in self.findings(*arguments, status=1, **options) if code != 'unknown-module']


class Layouts(ProjectTest):
    def test_only_source_folders_are_checked(self):
        for marker in ('rebar.config', 'erlang.mk', 'src/app.app.src', 'ebin/app.app'):
            with self.subTest(marker):
                top = marker.replace('/', '-').replace('.', '-')
                self.write(f'{top}/{marker}', '')
                for path in ('src/a', 'src/sub/b', 'test/c', 'deps/d/src/d', 'examples/e'):
                    self.write(f'{top}/{path}.erl', faulty(Path(path).name))
                self.assertEqual(self.errors(cwd=self.folder / top), ['src/a.erl', 'src/sub/b.erl'])

    def test_dependencies_give_interfaces_and_headers_and_are_not_checked(self):
        self.write('rebar.config', '')
        for index, folder in enumerate(('_build/default/lib', '_build/test/lib', '_checkouts', 'deps', 'libs')):
            self.write(f'{folder}/dep{index}/src/dep{index}.erl', faulty(f'dep{index}'))
            self.write(f'{folder}/dep{index}/include/h.hrl', '')
            self.write(f'src/a{index}.erl',
                       probing(f'a{index}', f'dep{index}') + f'-include_lib("dep{index}/include/h.hrl").\n')
        self.assertEqual(self.errors(env={**os.environ, 'ERL_LIBS': ':nowhere:libs'}),
                         [f'src/a{index}.erl' for index in range(5)])

    def test_a_checkout_replaces_the_fetched_dependency(self):
        self.write('rebar.config', '')
        self.write('src/a.erl', module('a', '-spec f() -> dep:t().\nf() -> ok.'))
        self.write('_build/default/lib/dep/src/dep.erl', module('dep'))
        self.softcheck(status=1)
        self.write('_checkouts/dep/src/dep.erl', provider('dep'))
        self.softcheck(status=0)

    def test_an_application_is_known_by_its_name_not_its_folder(self):
        self.write('rebar.config', '')
        self.write('src/shop.app.src', '{application, shop, []}.\n')
        self.write('include/shop.hrl', '-define(OK, ok).\n')
        self.write('src/a.erl', module('a', '-include_lib("shop/include/shop.hrl").\nf() -> ?OK.'))
        self.softcheck(status=0)

    def test_naming_one_file_finds_its_umbrella(self):
        self.write('top/rebar.config', '{erl_opts, [{d, top}]}.\n')
        self.write('top/apps/one/rebar.config', '{erl_opts, [{d, own}]}.\n')
        self.write('top/apps/one/src/a.erl', needing('a', '?top andalso ?own'))
        self.write('top/apps/one/src/b.erl', probing('b', 'c'))
        self.write('top/apps/two/src/deep/c.erl', needing('c', '?top andalso not defined(own)'))
        self.assertEqual(self.errors(), ['top/apps/one/src/b.erl'])
        self.assertEqual(self.errors('top/apps/one'), ['top/apps/one/src/b.erl'])
        self.assertEqual(self.errors('a.erl', 'b.erl', cwd=self.folder / 'top/apps/one/src'), ['b.erl'])
        absolute = str(self.folder / 'top/apps/one/src/b.erl')
        self.assertEqual(self.errors(absolute, cwd='/'), [absolute])

    def test_plain_applications_in_a_lib_folder_see_each_other(self):
        self.write('lib/one-1.0/ebin/one.app', '')
        self.write('lib/one-1.0/src/a.erl', probing('a', 'b') + '-include("file.hrl").\n')
        self.write('lib/two-2.0/src/b.erl', faulty('b'))
        self.write('lib/kernel-9.0/include/file.hrl', '')
        self.assertEqual(self.errors('lib/one-1.0'), ['lib/one-1.0/src/a.erl'])

    def test_projects_side_by_side_keep_their_own_modules(self):
        for top, text in (('one', provider('b')), ('two', module('b'))):
            self.write(f'{top}/rebar.config', '')
            self.write(f'{top}/src/a.erl', module('a', '-spec f() -> b:t().\nf() -> ok.'))
            self.write(f'{top}/src/b.erl', text)
        self.assertEqual(self.errors(), ['two/src/a.erl'])

    def test_a_repository_is_not_part_of_a_project_above_it(self):
        self.write('rebar.config', 'broken(')
        self.write('clone/.git/HEAD', '')
        self.write('clone/a.erl', module('a'))
        self.softcheck('clone', status=0)


class Configuration(ProjectTest):
    def test_erl_opts_give_macros_and_include_folders(self):
        self.write('rebar.config', '''{erl_opts, [debug_info, {i, "headers"}, {d, 'ON'}, {d, 'PAIR', {a, -1}}]}.''')
        self.write('headers/h.hrl', '-define(H, 1).\n')
        self.write('src/a.erl', '-include("h.hrl").\n' + needing('a', '?ON andalso ?PAIR == {a, -?H}'))
        self.softcheck(status=0)
        self.softcheck('-DON=false', status=1)

    def test_platform_define_follows_the_release_in_use(self):
        self.write('rebar.config', r'''{erl_opts, [
            {platform_define, "^2[5-9]", recent}, {platform_define, "^(?:R1|1\\d)", old},
            {platform_define, "^(?!R)", number, 7}, {platform_define, "-(32|64)$", words},
            {platform_define, "(?<=x)y", undecided}]}.''')
        self.write('src/a.erl', needing('a', '?recent andalso ?words andalso ?number == 7 andalso not defined(old)'))
        self.assertEqual(self.findings(status=0), [('rebar.config', 4, 'syntax')])

    def test_source_and_application_folders_can_be_moved(self):
        self.write('rebar.config', '{src_dirs, ["code", {"more", []}]}.\n{project_app_dirs, ["parts/*", "."]}.\n')
        for path in ('code/a', 'more/b', 'src/c', 'parts/p/code/d', 'apps/q/code/e'):
            self.write(f'{path}.erl', faulty(Path(path).name))
        self.assertEqual(self.errors(), ['code/a.erl', 'more/b.erl', 'parts/p/code/d.erl'])

    def test_tests_are_read_as_in_the_test_profile(self):
        self.write('rebar.config', '{profiles, [{test, [{erl_opts, [{d, extra}]}]}]}.\n')
        self.write('src/a.erl', needing('a', 'not (defined(TEST) orelse defined(extra))'))
        self.write('test/b.erl', needing('b', '?TEST andalso ?extra'))
        self.softcheck('.', 'test', status=0)
        self.softcheck('b.erl', status=0, cwd=self.folder / 'test')

    def test_excluded_modules_still_give_interfaces(self):
        self.write('rebar.config', '{softcheck, [{exclude, ["src/gen/", "*_pb.erl", "old.erl"]}]}.\n')
        for path in ('src/gen/b', 'src/c_pb', 'src/old'):
            self.write(f'{path}.erl', faulty(Path(path).name))
        self.write('src/a.erl', probing('a', 'b'))
        self.assertEqual(self.errors(), ['src/a.erl'])
        self.assertEqual(self.errors(cwd=self.folder / 'src'), ['a.erl'])
        self.assertEqual(self.errors('src/old.erl'), ['src/old.erl'])

    def test_spec_dirs_are_relative_to_the_file(self):
        self.write('top/rebar.config', '{softcheck, [{spec_dirs, ["specs"]}]}.\n')
        self.write('top/src/a.erl', module('a'))
        self.write('top/specs/a.spec', '-module(a).\nf() -> no_such_type().\n')
        self.assertEqual(self.findings('top/src/a.erl', status=2), [('top/specs/a.spec', 2, 'bad-spec')])

    def test_faults_are_placed_and_the_modules_are_still_checked(self):
        self.write('src/a.erl', faulty('a'))
        for entry, message in [
            ('{softcheck, [{levle, strict}]}.', '2:14: error: .*did you mean level'),
            ('{softcheck, [{level, hard}]}.', '2:22: error: the level must be'),
            ('{softcheck, [{exclude, "a.erl"}]}.', '2:24: error: this must be a list of strings'),
            ('{softcheck, [{spec_dirs, ["absent"]}]}.', '2:27: error: there is no folder called absent'),
            ('{softcheck, strict}.', '2:13: error: .*must be a list'),
            ('{erl_opts, [}.', r'2:\d+: error'),
        ]:
            with self.subTest(entry):
                self.write('rebar.config', f'{{deps, []}}.\n{entry}\n')
                self.assertRegex(self.softcheck('--format', 'short', status=2).stdout,
                                 f'^rebar.config:{message}.*\nsrc/a.erl:3:')

    def test_nothing_is_ever_run(self):
        self.write('src/a.erl', module('a'))
        self.write('rebar.config', '{erl_opts, [{d}, {i, 1}, {d, 2}, {src_dirs, {}}, os:cmd("touch ran")]}.\n')
        self.write('rebar.config.script', 'os:cmd("touch ran"), CONFIG.\n')
        self.softcheck(status=0)
        self.assertFalse((self.folder / 'ran').exists())


class Rebar3(FolderTest):
    def rebar3(self, *arguments, cwd):
        environment = {**os.environ, 'HOME': str(self.folder), 'REBAR_OFFLINE': '1',
                       'PATH': f'{Path(SOFTCHECK).parent}:{os.environ["PATH"]}'}
        return subprocess.run(['rebar3', *arguments], cwd=self.folder / cwd, env=environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=TIMEOUT_S)

    def test_the_documented_hooks_fail_the_build(self):
        hook, profile = re.findall(r'^\{.*post_hooks.*$', (ROOT / 'doc/projects.md').read_text(), re.M)
        self.rebar3('new', 'app', 'shop', cwd='.').check_returncode()
        self.write('shop/rebar.config', f'{{deps, [dep]}}.\n{hook}\n')
        self.write('shop/_checkouts/dep/src/dep.app.src', '{application, dep, [{vsn, "1"}]}.\n')
        self.write('shop/_checkouts/dep/src/dep.erl', provider('dep'))
        clean = self.rebar3('compile', cwd='shop')
        self.assertEqual(clean.returncode, 0, clean.stdout)
        self.assertIn('2 modules: no findings', clean.stdout)

        self.write('shop/rebar.config', f'{{deps, [dep]}}.\n{profile}\n')
        self.write('shop/src/a.erl', probing('a', 'dep'))
        failed = self.rebar3('as', 'check', 'compile', cwd='shop')
        self.assertNotEqual(failed.returncode, 0, failed.stdout)
        self.assertIn('error[bad-spec]', failed.stdout)


if __name__ == '__main__':
    unittest.main()
