#!/usr/bin/env python3
"""Draft the .spec files of projects, and count what that changes in a check at the default level.

With --syntax erlang the drafts are `-spec` lines. Each folder is copied first.
`first-run --into FOLDER` leaves released projects to run this on.
A finding is known by its file, its function and its code. Seconds are of processor time, for `infer --write`.
"""

from __future__ import annotations

import argparse
import json
import re
import resource
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from checkers import softcheck_binary

COLUMNS = ('specs', 'process', 'no draft', 'findings', 'added', 'hidden', 'seconds')


def run_in(root: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([softcheck_binary(), *arguments], cwd=root, capture_output=True, encoding='utf-8')


def findings(root: Path) -> Counter[tuple[str, str, str]]:
    rows = map(json.loads, run_in(root, '--format', 'json').stdout.splitlines())
    return Counter((row['file'], row['function'], row['code']) for row in rows)


def draft(root: Path, syntax: str) -> tuple[int, float]:
    """The number of specs added, and the seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run = run_in(root, 'infer', '--write', '--syntax', syntax, '.')
    if run.returncode not in (0, 2):
        raise SystemExit(f'{root.name}: infer ended with {run.returncode}: {run.stderr}')
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    added = sum(int(count) for count in re.findall(r'added (\d+) spec', run.stderr))
    return added, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def count_drafted(lines: list[str]) -> list[int]:
    return [sum(line.startswith('+') for line in lines),
            sum(line.count(',') + 1 for line in lines if line.startswith('%% No draft:'))]


def measure(project: Path, syntax: str) -> list[int]:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(project, Path(scratch) / project.name, symlinks=True))
        known, before = set(root.rglob('*.spec')), findings(root)
        specs, seconds = draft(root, syntax)
        after = findings(root)
        lines = [line for path in set(root.rglob('*.spec')) - known for line in path.read_text().splitlines()]
    counts = [sum(each.values()) for each in (before, after - before, before - after)]
    return [specs, *count_drafted(lines), *counts, round(seconds)]


def show(name: str, cells: list[int] | tuple[str, ...]) -> None:
    print(f'{name:22}' + ''.join(f'{cell:>10}' for cell in cells), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('projects', nargs='+', type=Path, metavar='FOLDER')
    parser.add_argument('--syntax', choices=('spec', 'erlang'), default='spec')
    options = parser.parse_args()
    show('', COLUMNS)
    rows = []
    for project in options.projects:
        rows.append(measure(project.resolve(), options.syntax))
        show(project.resolve().name, rows[-1])
    show('all', [sum(column) for column in zip(*rows)])


if __name__ == '__main__':
    main()
