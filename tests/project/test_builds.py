"""Builds that rebar.config does not describe: scripts, makefiles, Mix, escripts and compiled output."""

import os
import unittest

from modules import faulty, module, needing, probing
from projects import BuildTest, calling, exporting_if

OLD_OR_NEW = '-ifdef(NEW).\n-define(CALL, ok).\n-else.\n-define(CALL, lists:gone()).\n-endif.\nf() -> ?CALL.'


class Scripts(BuildTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_all({'rebar.config': '', 'rebar.config.script': "[{erl_opts, [{d, 'NEW'}]}].",
                        'src/shop.app.src': '', 'src/stub.erl': module('stub')})

    def test_an_unbuilt_project_is_told_once_what_to_do(self) -> None:
        self.write('src/a.erl', module('a'))
        self.assertRegex(self.softcheck(status=0).stderr,
                         r'^softcheck: rebar.config.script was not run.*`rebar3 compile`.*\n(?!.*script)')

    def test_a_branch_that_the_script_may_avoid_is_not_blamed(self) -> None:
        self.write_all({'src/a.erl': module('a', OLD_OR_NEW), 'src/b.erl': module('b', OLD_OR_NEW.replace('NEW', 'NE')),
                        'src/c.erl': exporting_if('c', 'NEW'), 'src/d.erl': calling('d', 'c:g()')})
        self.assertEqual(self.faults(), ['src/b.erl:8'])

    def test_a_build_shows_macros_include_folders_and_transforms(self) -> None:
        value = '{a, ["b\\n", -1, #{c => 1.5}]}'
        self.write_all({
            'far/away/off/h.hrl': '-define(H, true).\n',
            'tools/mark.erl': '-module(mark).\n-export([parse_transform/2]).\nparse_transform(F, _) -> F.\n',
            'src/a.erl': '-include("h.hrl").\n' + needing('a', f'?H andalso ?V == {value}'),
            'src/b.erl': calling('b', 'stub:marked()')})
        self.softcheck(status=2)
        self.compile('tools/mark.erl', 'tools')
        self.compile('src/stub.erl', '_build/default/lib/shop/ebin', '-pa', 'tools', '+{parse_transform, mark}',
                     f'-I{self.folder}/far/away/off', f'-DV={value}')
        self.assertNotIn('script', self.softcheck(status=0).stderr)

    def test_a_current_build_replaces_the_configured_macros_and_an_old_one_adds(self) -> None:
        self.write_all({'rebar.config': '{erl_opts, [{d, dropped}]}.', 'src/a.erl': needing('a', 'defined(dropped)')})
        beam = self.compile('src/stub.erl', '_build/default/lib/shop/ebin')
        self.softcheck(status=1)
        os.utime(beam, (0, 0))
        self.softcheck(status=0)

    def test_a_build_for_tests_does_not_define_test_in_the_sources(self) -> None:
        self.write('src/a.erl', needing('a', '?NEW andalso not defined(TEST)'))
        self.compile('src/stub.erl', '_build/test/lib/shop/ebin', '-DNEW', '-DTEST')
        self.softcheck(status=0)

    def test_a_damaged_build_is_no_build(self) -> None:
        self.write('_build/default/lib/shop/ebin/stub.beam', b'FOR1\xff\xff\xff\xffBEAMCInf\0\0\0\x02\x83l')
        self.assertIn('was not run', self.softcheck(status=0).stderr)


class Makefiles(BuildTest):
    def setUp(self) -> None:
        super().setUp()
        self.write('erlang.mk', '')

    def test_options_are_read_through_variables_conditionals_and_plugins(self) -> None:
        self.write_all({
            'Makefile': 'DEP_PLUGINS = dep/mk/plugin.mk\nMINE = -Done \\\n  -D two=2 # -Dthree\n'
                        'ifdef UNSET\nMINE += -Dthree\nelse ifeq ($(filter b,a b),b)\n'
                        'MINE += -I $(DEPS_DIR)/dep/hrl\nendif\n'
                        'define TEXT\nMINE = -Dthree\nendef\nall:\n\tMINE = -Dthree\ninclude erlang.mk\n'
                        "ERLC_OPTS += +'{d, four, \"x y\"}'\nTEST_ERLC_OPTS := -Dthree\n",
            'deps/dep/mk/plugin.mk': 'include $(dir $(lastword $(MAKEFILE_LIST)))more.mk\n',
            'deps/dep/mk/more.mk': 'ERLC_OPTS += $(MINE)\n', 'deps/dep/hrl/h.hrl': '',
            'src/a.erl': '-include("h.hrl").\n'
                         + needing('a', '?one andalso ?two == 2 andalso not defined(three) andalso ?four == "x y"'),
            'test/b.erl': needing('b', '?TEST andalso ?three')})
        self.softcheck('.', 'test', status=0)

    def test_nothing_is_run_and_nothing_is_endless(self) -> None:
        doubling = ''.join(f'V{level} = $(V{level + 1}) $(V{level + 1})\n' for level in range(28))
        self.write_all({
            'Makefile': 'A != touch ran\nifeq ($(shell touch ran),)\nERLC_OPTS += -Dguess\nelse\nERLC_OPTS += -Dguess\n'
                        f'endif\nendif\ninclude Makefile\nB = $(B) $(\n{doubling}'
                        'ERLC_OPTS += -Dguess$(shell touch ran) $(B) $(V0) \'\\',
            'src/a.erl': needing('a', 'not defined(guess)')})
        self.softcheck(status=0)
        self.assertFalse((self.folder / 'ran').exists())


class Layouts(BuildTest):
    def test_own_applications_in_deps_are_told_from_fetched_ones(self) -> None:
        self.write_all({'erlang.mk': '', '.gitignore': '# x\n/deps/*\n!/deps/own/\n!deps/clone\n',
                        'deps/own/src/a.erl': probing('a', 'b'), 'deps/package/src/b.erl': faulty('b'),
                        'deps/clone/src/c.erl': faulty('c'), 'deps/clone/.git/HEAD': ''})
        self.assertEqual(self.faults(), ['deps/own/src/a.erl:3'])
        self.write('src/d.erl', module('d'))
        self.softcheck(status=0)

    def test_applications_in_deps_see_each_other_with_no_project(self) -> None:
        self.write_all({'deps/one/src/a.erl': probing('a', 'b'), 'deps/two/src/b.erl': faulty('b')})
        self.assertEqual(self.faults('deps/one/src'), ['deps/one/src/a.erl:3'])

    def test_the_dependencies_of_mix_are_never_its_own(self) -> None:
        self.write_all({'mix.exs': '', 'deps/dep/src/b.erl': faulty('b')})
        self.assertIn('no modules found', self.softcheck(status=2).stderr)
        self.write('src/a.erl', probing('a', 'b'))
        self.assertEqual(self.faults(), ['src/a.erl:3'])


class Escripts(BuildTest):
    def test_they_are_checked_under_either_name(self) -> None:
        text = '#!/usr/bin/env escript\n%%! -smp\n-export([other/0]).\nmain(_) -> 1 + a.\nother() -> ok.\n'
        for name in ('tool', 'tool.escript'):
            self.write(name, text)
            self.assertEqual(self.faults(name), [f'{name}:4'])

    def test_one_can_call_the_module_of_its_name(self) -> None:
        self.write_all({'rebar.config': '', 'src/tool.erl': module('tool'), 'src/a.erl': calling('a', 'tool:f()'),
                        'bin/tool': '#!/usr/bin/escript\nmain([]) -> tool:f();\nmain(_) -> tool:g().\n'})
        self.assertEqual(self.faults('bin/tool', '.'), ['bin/tool:3'])

    def test_other_programs_are_refused(self) -> None:
        self.write_all({'shell': '#!/bin/sh\nescript x\n', 'packed': '#!/usr/bin/env escript\n%%\nPK\x03\x04'})
        self.assertIn('nor an escript', self.softcheck('shell', status=2).stderr)
        self.assertIn('holds compiled code', self.softcheck('packed', status=2).stderr)


class CompiledOutput(BuildTest):
    def test_findings_point_at_the_files_that_are_edited(self) -> None:
        out = '_build/test/lib/shop'
        self.write_all({'rebar.config': '', 'apps/shop/src/a.erl': faulty('a').replace('no_such_type()', 'no'),
                        'apps/shop/test/b.erl': calling('b', 'lists:gone()'),
                        f'{out}/test/b.erl': calling('b', 'lists:gone()')})
        (self.folder / out / 'src').symlink_to('../../../../apps/shop/src')
        self.compile(f'{out}/src/a.erl', f'{out}/ebin', '+debug_info')
        self.compile(f'{out}/test/b.erl', f'{out}/test', '+debug_info')
        self.assertEqual(self.faults(f'{out}/ebin', f'{out}/test/b.beam'),
                         ['apps/shop/src/a.erl:4', 'apps/shop/test/b.erl:3'])


class SpecFiles(BuildTest):
    def test_a_dangling_link_is_reported(self) -> None:
        self.write('a.erl', module('a'))
        (self.folder / 'a.spec').symlink_to('gone.spec')
        for path in ('.', 'a.erl', 'a.spec'):
            run = self.softcheck(path, status=2)
            self.assertIn('a link to a file that does not exist', run.stdout + run.stderr)

    def test_a_misspelt_module_gets_one_note(self) -> None:
        self.write_all({'a.erl': module('a'), 'a.spec': '-module(a).\nf() -> lsts:list(lsts:t()) + lists:list(ok).\n'})
        self.assertEqual(self.findings(status=0), [('a.spec', 2, 'unknown-module')])
        self.assertIn('did you mean lists?', self.softcheck(status=0).stdout)


if __name__ == '__main__':
    unittest.main()
