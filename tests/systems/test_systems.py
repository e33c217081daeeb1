"""The systems beside this file run, are clean, and stop being clean when a bug is planted. See planted.py."""
import subprocess
import unittest

from harness import SANITIZED, FolderTest
from planted import MODES, bugs_of, measure, planted, systems


@unittest.skipIf(SANITIZED, 'softcheck has no part in these')
class InErlang(FolderTest):
    def test_the_correct_code_runs(self) -> None:
        for system in systems():
            with self.subTest(system.name):
                sources = [system / 'scenario.erl', *system.glob('src/*.erl')]
                subprocess.run(['erlc', '-Werror', *sources], cwd=self.folder, check=True)
                # Some scenarios wait for timers, which a busy machine can make late.
                runs = (subprocess.run(['erl', '-noshell', '-eval', 'ok = scenario:run(), halt().'], cwd=self.folder,
                                       timeout=60) for _ in range(3))
                self.assertTrue(any(run.returncode == 0 for run in runs))

    def test_the_compiler_takes_every_bug(self) -> None:
        sources = [self.write(f'{system.name}/{number}/{bug.file}',
                              planted((system / 'src' / bug.file).read_text(), bug))
                   for system in systems() for number, bug in enumerate(bugs_of(system))]
        includes = [f'-I{system / "src"}' for system in systems()]
        subprocess.run(['erlc', '-W0', *includes, *sources], cwd=self.folder, check=True)


class Findings(unittest.TestCase):
    def test_only_the_bugs_get_findings(self) -> None:
        for system in systems():
            # Each bug takes a whole run, and a sanitizer makes that ten times slower.
            bugs = bugs_of(system)[::4 if SANITIZED else 1]
            for mode in MODES:
                with self.subTest(system=system.name, mode=mode):
                    outcome = measure(system, mode, bugs)
                    self.assertEqual(list(map(str, outcome.noise)), [])
                    self.assertEqual([bug.title for bug, findings in outcome.caught.items()
                                      if not findings and mode not in bug.missed], [])


if __name__ == '__main__':
    unittest.main()
