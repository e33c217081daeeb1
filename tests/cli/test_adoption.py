"""`softcheck:ignore` comments and levels."""

import unittest

from harness import FolderTest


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
