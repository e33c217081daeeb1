#!/usr/bin/env python3
"""Several threads at once on what they share: atoms, interfaces, lowered code and typings.

`./dev sanitize thread` runs this under ThreadSanitizer, which makes a race an error of its own.
"""

import shutil
import unittest
from pathlib import Path

from harness import ROOT, FolderTest, softcheck

ERL = shutil.which('erl')


class Sharing(FolderTest):
    def assert_same_on_threads(self, *arguments):
        alone, together = (softcheck(*arguments, '-j', threads, cwd=self.folder) for threads in (1, 4))
        self.assertIn(together.returncode, (0, 1), together.stderr)
        self.assertTrue(alone.stdout)
        self.assertEqual(together.stdout, alone.stdout)

    def copy_from_stdlib(self, modules):
        """Returns the options that find their headers."""
        sources = next((Path(ERL).resolve().parents[1] / 'lib').glob('stdlib-*/src'))
        for name in modules.split():
            shutil.copy(sources / f'{name}.erl', self.folder)
        return ['-I', next(sources.parents[1].glob('kernel-*/include')), '-I', sources]

    @unittest.skipUnless(ERL, 'needs the sources of OTP')
    def test_modules_that_follow_each_other_and_installed_code(self):
        headers = self.copy_from_stdlib('gen gen_event gen_server proc_lib sys supervisor timer io io_lib filelib')
        self.assert_same_on_threads(*headers, '.')

    @unittest.skipUnless(ERL, 'needs the sources of OTP')
    def test_modules_that_infer_from_each_other(self):
        self.assert_same_on_threads('infer', *self.copy_from_stdlib('gen sys timer'), '.')

    def test_modules_that_share_process_declarations(self):
        for case in (ROOT / 'tests' / 'cases' / 'otp').glob('*.d'):
            shutil.copytree(case, self.folder, dirs_exist_ok=True)
        self.assert_same_on_threads('.')


if __name__ == '__main__':
    unittest.main()
