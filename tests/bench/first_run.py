#!/usr/bin/env python3
"""Run `cd project && softcheck` on released projects, as a newcomer would, and count what it prints.

Lines are those of the .erl files under the project's own src folders. `syntax` findings are counted apart.
Crashes are the errors and warnings whose effect is `crash`.
"""

from __future__ import annotations

import argparse
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from checkers import CheckerFailed, count_lines
from clones import Clones, Snapshot, add_options, rows, run_in

NOT_SHIPPED = {'test', 'big_tests', 'examples', 'priv'}
HEADING = (f'{"":22}{"lines":>8}{"seconds":>8}{"exit":>5}{"syntax":>7}{"errors":>7}{"warnings":>9}{"per 1000":>9}'
           f'{"crashes":>8}{"per 1000":>9}')


@dataclass(frozen=True)
class Result:
    lines: int
    seconds: float
    status: int
    syntax: int
    errors: int
    warnings: int
    crashes: int

    @property
    def rate(self) -> float:
        return 1000 * (self.errors + self.warnings) / max(self.lines, 1)

    @property
    def crash_rate(self) -> float:
        return 1000 * self.crashes / max(self.lines, 1)

    def __str__(self) -> str:
        return (f'{self.lines:8}{self.seconds:8.2f}{self.status:5}{self.syntax:7}{self.errors:7}{self.warnings:9}'
                f'{self.rate:9.1f}{self.crashes:8}{self.crash_rate:9.2f}')


def lay_out(clones: Clones, into: Path, project: Snapshot, dependencies: list[Snapshot]) -> tuple[Path, int]:
    """Unpacks the project, with the dependencies where its build tool would put them. Also gives its lines."""
    root = clones.unpack(project, into / project.name)
    libraries = root / ('deps' if (root / 'erlang.mk').exists() else '_build/default/lib')
    theirs = [clones.unpack(each, libraries / each.name) for each in dependencies]
    own = [file for file in root.rglob('*.erl') if file.is_file()
           and 'src' in (parts := set(file.relative_to(root).parts)) and not parts & NOT_SHIPPED
           and not any(file.is_relative_to(folder) for folder in theirs)]
    return root, count_lines(own)


def measure(root: Path, lines: int, level: str) -> Result:
    start = time.perf_counter()
    status, findings = run_in(root, level)
    seconds = time.perf_counter() - start
    typed = [finding for finding in findings if finding['code'] != 'syntax']
    errors = sum(finding['severity'] == 'error' for finding in typed)
    crashes = sum(finding.get('effect') == 'crash' for finding in typed)
    return Result(lines, seconds, status, len(findings) - len(typed), errors, len(typed) - errors, crashes)


def summarise(results: list[Result], projects: int) -> None:
    # A run that could not check everything and found nothing says nothing about noise.
    telling = [result for result in results if result.status != 2 or result.rate]
    for name, rates in (('findings', [result.rate for result in telling]),
                        ('crashes', [result.crash_rate for result in telling])):
        if rates:
            print(f'{name}: median {statistics.median(rates):.2f} per 1000, worst {max(rates):.2f}')
    print(f'{projects - sum(result.status != 2 for result in results)} of {projects} not checked in full')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('names', nargs='*', help='only these projects')
    add_options(parser, 'projects.txt')
    parser.add_argument('--into', type=Path, metavar='FOLDER',
                        help='leave the projects unpacked here, to read the findings against their source')
    args = parser.parse_args()

    table = [[Snapshot(*word.split('@')) for word in row] for row in rows(args.table)]
    if unknown := set(args.names) - {row[0].name for row in table}:
        parser.error(f'not in {args.table.name}: {", ".join(sorted(unknown))}')
    table = [row for row in table if not args.names or row[0].name in args.names]
    clones = Clones(args.clones)
    clones.require(snapshot for row in table for snapshot in row)

    results = []
    print(HEADING)
    for project, *dependencies in table:
        with tempfile.TemporaryDirectory() as scratch:
            try:
                results.append(measure(*lay_out(clones, args.into or Path(scratch), project, dependencies), args.level))
                print(f'{project.name:22}{results[-1]}', flush=True)
            except CheckerFailed as error:
                print(f'{project.name}: {error}', file=sys.stderr)
    summarise(results, len(table))


if __name__ == '__main__':
    main()
