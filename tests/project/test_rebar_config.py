"""The options that rebar3 works out from rebar.config: for members, dependencies and tests."""

import unittest

from modules import faulty, module, needing, probing
from projects import BuildTest, calling, exporting_if


class Members(BuildTest):
    def test_overrides_go_from_general_to_particular_and_spare_the_root(self) -> None:
        self.write_all({
            'rebar.config': '''{erl_opts, [{d, base}]}.
                {overrides, [{del, one, [{erl_opts, [{d, all}]}]}, {add, [{erl_opts, [{d, all}]}]},
                             {add, two, [{erl_opts, [{d, more, 2}]}]}, {override, two, [{erl_opts, [{d, new}]}]}]}.''',
            'src/a.erl': needing('a', '?base andalso not defined(all)'),
            'apps/one/src/b.erl': needing('b', '?base andalso not (defined(all) orelse defined(more))'),
            'apps/two/src/c.erl': needing('c', '?new andalso ?more == 2 andalso not defined(base)'),
            'apps/three/src/d.erl': needing('d', '?base andalso ?all')})
        self.assertIn('4 modules', self.softcheck(status=0).stderr)

    def test_patterns_find_applications_at_any_depth(self) -> None:
        self.write('rebar.config', '{project_app_dirs, ["{x,y}/**", "z/*"]}.')
        for folder in ('x/a', 'y/deep/er/b', 'z/c', 'x/_build/d', 'w/e'):
            name = folder[-1]
            self.write_all({f'{folder}/src/{name}.app.src': '', f'{folder}/src/{name}.erl': faulty(name)})
        (self.folder / 'x/loop').symlink_to('..')
        self.assertEqual(self.faults(), ['x/a/src/a.erl:3', 'y/deep/er/b/src/b.erl:3', 'z/c/src/c.erl:3'])

    def test_a_pattern_cannot_make_the_search_explode(self) -> None:
        self.write_all({'rebar.config': f'{{project_app_dirs, ["{"**/" * 40}x", "{"{a,b}" * 60}"]}}.',
                        'src/a.erl': module('a'), f'{"d/" * 20}file': ''})
        self.softcheck(status=0)

    def test_a_flat_folder_is_not_searched_in_depth(self) -> None:
        self.write_all({'src/a.erl': faulty('a'), 'src/sub/b.erl': faulty('b')})
        for config in ('{src_dirs, [{"src", [{recursive, false}]}]}.', '{erlc_compiler, [{recursive, false}]}.'):
            self.write('rebar.config', config)
            self.assertEqual(self.faults(), ['src/a.erl:3'])
            self.assertEqual(self.faults('src'), ['src/a.erl:3'])
            self.assertEqual(self.faults('src/sub'), ['src/sub/b.erl:3'])

    def test_headers_are_found_at_any_depth_of_the_sources(self) -> None:
        self.write_all({'rebar.config': '', 'src/x/y/z/h.hrl': '-define(H, true).\n',
                        'src/p/q/r/a.erl': '-include("h.hrl").\n' + needing('a', '?H')})
        self.softcheck(status=0)

    def test_escapes_in_platform_patterns(self) -> None:
        self.write_all({
            'rebar.config': r'''{erl_opts, [{platform_define, "^[\\d]+", one}, {platform_define, "^[\\d\\.]+-\\w", two},
                                            {platform_define, "^[^\\d]", three}, {platform_define, "^\\D", four}]}.''',
            'src/a.erl': needing('a', '?one andalso ?two andalso not (defined(three) orelse defined(four))')})
        self.assertEqual(self.rows(status=0), [])


class Dependencies(BuildTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_all({'rebar.config': '', 'src/a.erl': calling('a', 'dep:g()'),
                        '_build/default/lib/dep/src/dep.erl': exporting_if('dep', 'on')})

    def test_only_their_own_options_count(self) -> None:
        self.write('rebar.config', '{erl_opts, [{d, on}]}.')
        self.assertEqual(self.faults(), ['src/a.erl:3'])
        for config in ('{erl_opts, [{d, on}]}.', '{profiles, [{prod, [{erl_opts, [{d, on}]}]}]}.'):
            self.write('_build/default/lib/dep/rebar.config', config)
            self.softcheck(status=0)

    def test_the_project_can_override_them(self) -> None:
        self.write('rebar.config', '{overrides, [{add, dep, [{erl_opts, [{d, on}]}]}]}.')
        self.softcheck(status=0)

    def test_their_faulty_configuration_is_not_reported(self) -> None:
        self.write('_build/default/lib/dep/rebar.config', '{erl_opts, [{d, on}]}.\n{softcheck, bad}.\n{')
        self.assertEqual(self.rows(status=0), [])

    def test_their_source_folders_count(self) -> None:
        self.write_all({'src/a.erl': probing('a', 'far'), '_build/default/lib/dep/code/far.erl': module('far'),
                        '_build/default/lib/dep/rebar.config': '{src_dirs, ["code"]}.'})
        self.assertEqual(self.faults(), ['src/a.erl:3'])

    def test_one_inside_its_repository_is_found(self) -> None:
        inner = '_build/default/lib/inner/clients/erlang/inner'
        self.write_all({'src/a.erl': probing('a', 'inner') + '-include_lib("inner/include/h.hrl").\n',
                        f'{inner}/src/inner.app.src': '', f'{inner}/src/inner.erl': module('inner'),
                        f'{inner}/include/h.hrl': ''})
        self.assertEqual(self.faults(), ['src/a.erl:3'])

    def test_the_build_folder_can_be_moved(self) -> None:
        (self.folder / '_build').rename(self.folder / 'out')
        self.softcheck(status=0)
        self.write('rebar.config', '{base_dir, "out"}.')
        self.assertEqual(self.faults(), ['src/a.erl:3'])


class Tests(BuildTest):
    def test_only_tests_see_what_is_exported_for_them(self) -> None:
        self.write_all({'rebar.config': '', 'apps/one/src/a.erl': exporting_if('a', 'TEST'),
                        'apps/two/src/b.erl': calling('b', 'a:g()'), 'apps/two/test/c.erl': calling('c', 'a:g()'),
                        'test/d.erl': calling('d', 'a:g()')})
        self.softcheck('apps/two/test', 'test', status=0)
        self.assertEqual(self.faults('.', 'apps/two/test', 'test'), ['apps/two/src/b.erl:3'])

    def test_each_place_for_their_options_counts(self) -> None:
        self.write_all({'rebar.config': '', 'src/a.erl': exporting_if('a', 'no'), 'test/b.erl': calling('b', 'a:g()')})
        self.assertEqual(self.faults('test'), ['test/b.erl:3'])
        for config in ('{profiles, [{test, [{erl_opts, [export_all]}]}]}.', '{eunit_compile_opts, [export_all]}.',
                       '{ct_compile_opts, [{d, no}]}.'):
            self.write('rebar.config', config)
            self.softcheck('test', status=0)

    def test_extra_folders_hold_tests_and_their_helpers(self) -> None:
        self.write_all({'rebar.config': '{profiles, [{test, [{extra_src_dirs, ["props", "test/support"]}]}]}.',
                        'src/a.erl': module('a'), 'props/b.erl': needing('b', '?TEST'),
                        'test/c.erl': probing('c', 'b'), 'test/support/d.erl': faulty('d'),
                        'test/c_data/e.erl': faulty('e')})
        self.softcheck('.', 'props', status=0)
        self.assertEqual(self.faults('test'), ['test/c.erl:3', 'test/support/d.erl:3'])

    def test_a_test_folder_with_nothing_at_its_top_is_searched(self) -> None:
        self.write_all({'rebar.config': '', 'test/unit/a.erl': faulty('a')})
        self.assertEqual(self.faults('test'), ['test/unit/a.erl:3'])

    def test_a_helper_of_two_applications_proves_nothing_undefined(self) -> None:
        self.write_all({'rebar.config': '', 'apps/one/test/util.erl': module('util'),
                        'apps/two/test/util.erl': exporting_if('util', 'TEST'),
                        'apps/two/test/a.erl': calling('a', 'util:g()')})
        self.softcheck('apps/one/test', 'apps/two/test', status=0)


if __name__ == '__main__':
    unittest.main()
