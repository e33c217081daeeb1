"""Findings with one cause are folded into one, and the rest become its notes."""

import unittest

from harness import FolderTest, json_lines


def users(count):
    return ('-export([' + ', '.join(f'use{n}/1' for n in range(count)) + ']).\n'
            'limit(true) -> infinity; limit(false) -> 5.\n'
            + ''.join(f'use{n}(X) -> limit(X) + {n}.\n' for n in range(count)))


class Folding(FolderTest):
    def rows(self, text):
        self.write('a.erl', text)
        return json_lines(self.softcheck('--format', 'json', '--level', 'possible', 'a.erl', status=1))

    def test_one_use_stands_alone(self):
        [row] = self.rows(users(1))
        self.assertNotIn('more like it', row['message'])

    def test_uses_of_one_value_are_one_finding_that_lists_the_others(self):
        [row] = self.rows(users(3))
        self.assertEqual(row['line'], 3)
        self.assertTrue(row['message'].endswith('(and 2 more like it)'), row['message'])
        self.assertEqual([note['line'] for note in row['notes'] if note['message'].startswith('likewise')], [4, 5])

    def test_faults_that_only_look_alike_stay_apart(self):
        rows = self.rows('f() -> a + 1.\ng() -> b + 1.\nh() -> c + 1.\n')
        self.assertEqual([row['line'] for row in rows], [1, 2, 3])


if __name__ == '__main__':
    unittest.main()
