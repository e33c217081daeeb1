"""A user's own spec replaces the engine's treatment of a built-in."""

import unittest

from harness import FolderTest


class BuiltIns(FolderTest):
    def test_a_spec_dir_overrides_maps_get(self):
        self.write('a.erl', 'f(M) ->\n    X = maps:get(key, M),\n    X + 1.\ng(M) -> maps:get(1, M).\n')
        self.write('mine/maps.spec', '-module(maps).\nget(atom(), map()) -> binary().\n')
        self.assertEqual(self.findings('a.erl', status=0), [])
        self.assertEqual(self.findings('--spec-dir', 'mine', 'a.erl', status=1),
                         [('a.erl', 3, 'bad-argument'), ('a.erl', 4, 'bad-argument')])


if __name__ == '__main__':
    unittest.main()
