"""A quick, seeded run of the oracle; and checkers that lie, which it must catch."""
import sys
import tempfile
import unittest
from pathlib import Path

from harness import SOFTCHECK

sys.path.insert(0, str(Path(__file__).parent))
from run import compile_oracle, run  # noqa: E402


class Oracle(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        compile_oracle(cls.folder)

    def holds(self, kind, count, **least_shares):
        failures, tally = run(self.folder, kind, 1, count)
        self.assertEqual(failures, '', f'to shrink them: tests/oracle/run.py {kind} {count}')
        self.assertGreater(tally['programs'], 0.8 * count)
        for mark, share in least_shares.items():
            self.assertGreater(tally[mark], share * tally['programs'], mark)

    def test_whole_programs(self):
        self.holds('general', 400, clean=0.2, faulty=0.2, error_reached=0.05, dead_clause_passed=0.3, call_inferred=0.6)

    def test_patterns_and_guards(self):
        self.holds('guards', 600, clean=0.3, dead_clause_passed=0.3, call_inferred=0.6)

    def test_single_operations(self):
        self.holds('operation', 1000, clean=0.3, error_reached=0.01, call_inferred=0.6)

    def tally_with(self, edit, shrink=0):
        """Runs softcheck with its output passed through a sed script."""
        liar = self.folder / 'liar'
        liar.write_text(f'#!/bin/sh\n"{SOFTCHECK}" "$@" | sed \'{edit}\'\n')
        liar.chmod(0o755)
        return run(self.folder, 'guards', 1, 40, shrink, str(liar))

    def test_a_missed_fault_breaks_property_1_and_is_shrunk(self):
        failures, tally = self.tally_with('/"severity":"warning"/d', shrink=1)
        self.assertGreater(tally['violates_1'], 0)
        self.assertRegex(failures, r'\n%% seed \d+: \[\{1,')

    def test_a_doubt_called_certain_breaks_property_2(self):
        self.assertGreater(self.tally_with('s/"severity":"warning"/"severity":"error"/')[1]['violates_2'], 0)

    def test_a_type_that_is_too_small_breaks_property_3(self):
        self.assertGreater(self.tally_with('/^-spec/s/any()/atom()/g')[1]['violates_3'], 0)


if __name__ == '__main__':
    unittest.main()
