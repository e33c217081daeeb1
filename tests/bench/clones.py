"""Other people's projects at pinned commits, unpacked from Git clones that the user supplies.

Nothing is fetched or built, and the clones are only read.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from checkers import DEFAULT_LEVEL, LEVELS, CheckerFailed, softcheck_binary

TIMEOUT_S = 300


def rows(table: Path) -> list[list[str]]:
    return [line.split() for line in table.read_text().splitlines() if line.strip() and not line.startswith('#')]


@dataclass(frozen=True)
class Snapshot:
    repository: str  # OWNER/NAME
    commit: str

    @property
    def name(self) -> str:
        return self.repository.split('/')[1]


@dataclass(frozen=True)
class Clones:
    folder: Path

    def find(self, repository: str) -> Path | None:
        joined = repository.replace('/', '+')
        for name in (repository, f'{joined}/repo', joined, repository.split('/')[1]):
            clone = self.folder / name
            if (clone / '.git').exists() or (clone / 'HEAD').is_file():
                return clone
        return None

    def has_commit(self, snapshot: Snapshot) -> bool:
        command = ['git', '-C', str(self.find(snapshot.repository)), 'cat-file', '-e', f'{snapshot.commit}^{{commit}}']
        return subprocess.run(command, capture_output=True).returncode == 0

    def require(self, snapshots: Iterable[Snapshot]) -> None:
        """Exits with a list of all that is missing, so that one round of cloning is enough."""
        missing = set()
        for snapshot in snapshots:
            if not self.find(snapshot.repository):
                missing.add(f'  {snapshot.repository}: no clone in {self.folder / snapshot.name}')
            elif not self.has_commit(snapshot):
                missing.add(f'  {snapshot.repository}: the clone lacks commit {snapshot.commit}')
        if missing:
            print('Clone these GitHub repositories, with their full history:', *sorted(missing),
                  sep='\n', file=sys.stderr)
            sys.exit(2)

    def git(self, repository: str, *arguments: str) -> bytes:
        return subprocess.check_output(['git', '-C', str(self.find(repository)), *arguments])

    def files(self, snapshot: Snapshot) -> list[str]:
        listing = self.git(snapshot.repository, 'ls-tree', '-r', '-z', '--name-only', snapshot.commit)
        return listing.decode(errors='replace').split('\0')[:-1]

    def unpack(self, snapshot: Snapshot, target: Path, paths: Sequence[str] = ()) -> Path:
        target.mkdir(parents=True, exist_ok=True)
        archive = self.git(snapshot.repository, 'archive', snapshot.commit, *paths)
        subprocess.run(['tar', '-x', '-C', target], input=archive, check=True)
        return target


def add_options(parser: argparse.ArgumentParser, table: str) -> None:
    parser.add_argument('--clones', type=Path, required=True, metavar='FOLDER',
                        help='holds a clone of each repository, as NAME, OWNER/NAME, OWNER+NAME or OWNER+NAME/repo')
    parser.add_argument('--level', choices=LEVELS, default=DEFAULT_LEVEL, help='default: %(default)s')
    parser.add_argument('--table', type=Path, default=Path(__file__).with_name(table),
                        help=f'default: {table}, beside this script')


def run_in(root: Path, level: str, *arguments: object) -> tuple[int, list[dict[str, Any]]]:
    """The exit status of softcheck run in `root`, and its errors and warnings."""
    command = [softcheck_binary(), '--format', 'json', '--level', level, *map(str, arguments)]
    try:
        done = subprocess.run(command, cwd=root, capture_output=True, text=True, errors='replace', timeout=TIMEOUT_S)
    except subprocess.TimeoutExpired as error:
        raise CheckerFailed(f'not done after {TIMEOUT_S} seconds') from error
    if done.returncode not in (0, 1, 2):
        raise CheckerFailed(f'exit {done.returncode}')
    findings = [json.loads(line) for line in done.stdout.splitlines()]
    return done.returncode, [finding for finding in findings if finding['severity'] != 'note']
