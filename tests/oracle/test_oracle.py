"""A quick, seeded run of the oracle; and checkers that lie, which it must catch."""
from __future__ import annotations

import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from harness import SOFTCHECK

sys.path.insert(0, str(Path(__file__).parent))
from run import compile_oracle, run  # noqa: E402


class Oracle(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        compile_oracle(cls.folder)

    def holds(self, kind: str, count: int, **least_shares: float) -> None:
        failures, tally = run(self.folder, kind, 1, count)
        self.assertEqual(failures, '', f'to shrink them: tests/oracle/run.py {kind} {count}')
        self.assertGreater(tally['programs'], 0.8 * count)
        for mark, share in least_shares.items():
            self.assertGreater(tally[mark], share * tally['programs'], mark)

    def test_whole_programs(self) -> None:
        self.holds('general', 150, clean=0.2, faulty=0.2, error_reached=0.05, dead_clause_passed=0.3, call_inferred=0.6)

    def test_patterns_and_guards(self) -> None:
        self.holds('guards', 250, clean=0.3, dead_clause_passed=0.3, call_inferred=0.6)

    def test_single_operations(self) -> None:
        self.holds('operation', 500, clean=0.3, error_reached=0.01, call_inferred=0.6)

    def test_side_cars(self) -> None:
        self.holds('side_car', 50, clean=0.15, faulty=0.2, error_reached=0.03, call_inferred=0.6)

    def test_opaque_types(self) -> None:
        self.holds('opaque', 50, clean=0.1, faulty=0.15, error_reached=0.03)

    def test_receive_loops(self) -> None:
        self.holds('loop', 80, clean_and_driven=0.3, faulty=0.1, error_reached=0.01)

    def test_servers(self) -> None:
        self.holds('server', 100, clean_and_driven=0.3, clean_and_replied=0.2, faulty=0.1, error_reached=0.03)

    def test_state_machines(self) -> None:
        self.holds('statem', 80, clean_and_driven=0.2, clean_and_replied=0.15, faulty=0.1, error_reached=0.03)

    def test_dictionaries_and_tables(self) -> None:
        self.holds('store', 80, clean_and_stored=0.15, faulty=0.1, error_reached=0.01)

    def tally_with(self, edit: str, shrink: int = 0, kind: str = 'guards') -> tuple[str, Counter[str]]:
        """Runs softcheck with its output passed through a sed script."""
        liar = self.folder / 'liar'
        liar.write_text(f'#!/bin/sh\n"{SOFTCHECK}" "$@" | sed \'{edit}\'\n')
        liar.chmod(0o755)
        return run(self.folder, kind, 1, 40, shrink, str(liar))

    def test_a_missed_request_breaks_property_1(self) -> None:
        self.assertGreater(self.tally_with('/"unhandled-message"/d', kind='server')[1]['violates_1'], 0)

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
