"""What the tests of projects and their builds share."""

from __future__ import annotations

import subprocess
from pathlib import Path
from typing import Any

from harness import TIMEOUT_S, FolderTest, json_lines
from modules import module


def calling(name: str, call: str) -> str:
    """A module whose third line makes the call."""
    return module(name, f'f() -> {call}.')


def exporting_if(name: str, macro: str) -> str:
    """A module that exports g/0 only if the macro is defined."""
    return module(name, f'-ifdef({macro}).\n-export([g/0]).\n-endif.\nf() -> g().\ng() -> ok.')


class BuildTest(FolderTest):
    def write_all(self, files: dict[str, str]) -> None:
        for name, content in files.items():
            self.write(name, content)

    def rows(self, *arguments: object, status: int, **options: Any) -> list[dict[str, Any]]:
        return json_lines(self.softcheck('--format', 'json', *arguments, status=status, **options))

    def faults(self, *arguments: object, status: int = 1, **options: Any) -> list[str]:
        """`FILE:LINE` of each error and warning."""
        return [f'{row["file"]}:{row["line"]}' for row in self.rows(*arguments, status=status, **options)
                if row['severity'] != 'note']

    def compile(self, source: str, folder: str, *flags: str) -> Path:
        (self.folder / folder).mkdir(parents=True, exist_ok=True)
        subprocess.run(['erlc', '-o', folder, *flags, self.folder / source], cwd=self.folder, check=True,
                       timeout=TIMEOUT_S)
        return self.folder / folder / f'{Path(source).stem}.beam'
