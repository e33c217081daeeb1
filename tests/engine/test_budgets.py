"""A function that is too costly gets an `incomplete` note, and the rest is still checked."""

import unittest

from harness import FolderTest, json_lines


def wide_union(size):
    """Each use takes one alternative out of a large union, which is quadratic in its size."""
    alternatives = ' | '.join(f'{{t{n}, a | b, a | b}}' for n in range(size))
    tests = ''.join(f'    true = X =/= {{t{n}, a, b}}, _ = (not is_atom(X)) andalso element(1, X) =/= t{n},\n'
                    for n in range(size))
    return f'-spec costly({alternatives}) -> ok.\ncostly(X) ->\n{tests}    case X of 1 -> ok; {{_, _, _}} -> ok end.\n'


class Incomplete(FolderTest):
    def check(self, text):
        self.write('a.erl', 'faulty() -> one + 1.\n' + text)
        run = self.softcheck('--format', 'json', 'a.erl', status=1)
        return [(row['function'], row['severity'], row['code']) for row in json_lines(run)]

    def test_within_the_budget_everything_is_judged(self):
        self.assertEqual(self.check(wide_union(5)),
                         [('faulty/0', 'error', 'bad-argument'), ('costly/1', 'error', 'dead-clause')])

    def test_past_it_the_function_gets_a_note_and_no_verdict(self):
        self.assertEqual(self.check(wide_union(4000)),
                         [('faulty/0', 'error', 'bad-argument'), ('costly/1', 'note', 'incomplete')])


if __name__ == '__main__':
    unittest.main()
