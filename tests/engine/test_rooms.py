"""The engine's rooms include each other in one direction, and only the policy knows the levels."""

import re
import unittest

from harness import ROOT

ENGINE = ROOT / 'src' / 'engine'
ORDER = ['policy', 'state', 'program', 'eval', 'solve', 'builtin', 'process', 'judge', 'explain']
PRIVATE = {'eval/forms.h', 'process/processes.h', 'judge/judging.h', 'explain/reporter.h'}


def includes():
    return [(file, included) for file in sorted(ENGINE.glob('*/*.[ch]'))
            for included in re.findall(r'#include "engine/(\w+/\w+\.h)"', file.read_text())]


class Rooms(unittest.TestCase):
    def test_each_folder_is_a_room_with_a_header_of_its_name(self):
        self.assertEqual({file.parent.name for file in ENGINE.glob('*/*.c')}, set(ORDER))
        self.assertEqual([room for room in ORDER if not (ENGINE / room / f'{room}.h').exists()], [])

    def test_only_eval_and_solve_need_each_other(self):
        pairs = {(file.parent.name, included.split('/')[0]) for file, included in includes()}
        self.assertEqual({pair for pair in pairs if ORDER.index(pair[0]) < ORDER.index(pair[1])}, {('eval', 'solve')})
        self.assertNotIn(('builtin', 'solve'), pairs)

    def test_a_private_header_stays_in_its_room(self):
        self.assertEqual([file.name for file, included in includes()
                          if included in PRIVATE and not included.startswith(file.parent.name)], [])

    def test_only_the_policy_names_a_level(self):
        naming = {file.parent.name for file in ENGINE.rglob('*.[ch]')
                  if re.search(r'\bLEVEL_[A-Z]+\b', file.read_text())}
        self.assertEqual(naming, {'policy'})


if __name__ == '__main__':
    unittest.main()
