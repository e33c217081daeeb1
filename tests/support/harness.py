"""What the end-to-end tests share: the program under test, and a scratch folder to run it in."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SOFTCHECK = str(Path(os.environ.get('SOFTCHECK', ROOT / 'build' / 'softcheck')).resolve())
TIMEOUT_S = 120
SANITIZED = os.path.exists(SOFTCHECK) and b'__sanitizer' in Path(SOFTCHECK).read_bytes()

Run = subprocess.CompletedProcess[str]


def softcheck(*arguments: object, **options: Any) -> Run:
    """Runs softcheck. The options are those of subprocess.run."""
    options = {'stdout': subprocess.PIPE, 'stderr': subprocess.PIPE, **options}
    return subprocess.run([SOFTCHECK, *map(str, arguments)], encoding='utf-8', timeout=TIMEOUT_S, **options)


def json_lines(run: Run) -> list[dict[str, Any]]:
    return [json.loads(line) for line in run.stdout.split('\n') if line]


class FolderTest(unittest.TestCase):
    """A test that runs softcheck in a folder of its own."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def softcheck(self, *arguments: object, status: int, **options: Any) -> Run:
        run = softcheck(*arguments, **{'cwd': self.folder, **options})
        self.assertEqual(run.returncode, status, f'{run.stdout}{run.stderr}')
        return run

    def findings(self, *arguments: object, status: int, **options: Any) -> list[tuple[str, int, str]]:
        """The file, line and code of each finding."""
        run = self.softcheck('--format', 'json', *arguments, status=status, **options)
        return [(row['file'], row['line'], row['code']) for row in json_lines(run)]
