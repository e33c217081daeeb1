#!/usr/bin/env python3
"""Time softcheck and Dialyzer on the same sources, from a cold start, and print ratios and peak memory.

Dialyzer's PLT is built first, and that is not counted. Each figure is the best of several runs.
With clones of the projects in projects.txt, it also compares the two on rebar3, and prints what a line of each
project costs.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from checkers import app_dir, count_lines, include_dirs, include_flags, otp_lib, plt, softcheck_binary, sources
from clones import Clones, Snapshot, rows
from first_run import lay_out

SMALLEST_PROJECT = 10_000  # lines; below this, start-up is most of the cost


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: Sequence[object]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 2):
        sys.exit(f'{command[0]} ended with {process.returncode}')
    return Cost(seconds, usage.ru_maxrss / 1024)


def best_of(runs: int, *command: object) -> Cost:
    return min(measure(command) for _ in range(runs))


def show(cost: Cost) -> str:
    return f'{cost.seconds:8.3f} s {cost.megabytes:5.0f} MB'


def compare(name: str, files: list[Path], includes: list[object], runs: int, with_dialyzer: bool) -> None:
    ours = best_of(runs, softcheck_binary(), *includes, *files)
    line = f'{name:14} {count_lines(files):9,} lines  softcheck {show(ours)}'
    if with_dialyzer:
        theirs = best_of(1 + (len(files) == 1) * 2, 'dialyzer', '--plt', plt(), '--no_check_plt', *includes,
                         '--src', *files)
        line += f'  Dialyzer {show(theirs)}  {theirs.seconds / ours.seconds:5.0f} times'
    print(line, flush=True)


def compare_on_rebar3(root: Path, with_dialyzer: bool) -> None:
    app = root / 'apps' / 'rebar'
    includes = include_flags([*sorted({header.parent for header in root.glob('[av]*/*/*/*.hrl')}), root / 'vendor'])
    compare('rebar3', sources(app), includes, 5, with_dialyzer)


def measure_projects(clones: Clones, with_dialyzer: bool) -> None:
    table = [[Snapshot(*word.split('@')) for word in row] for row in rows(Path(__file__).with_name('projects.txt'))]
    clones.require(snapshot for row in table for snapshot in row)
    costs = {}
    for project, *dependencies in table:
        with tempfile.TemporaryDirectory() as scratch:
            root, lines = lay_out(clones, Path(scratch), project, dependencies)
            if project.name == 'rebar3':
                compare_on_rebar3(root, with_dialyzer)
            costs[project.name] = lines, best_of(3, softcheck_binary(), root)
    median = statistics.median(cost.seconds / lines for lines, cost in costs.values())
    for name, (lines, cost) in costs.items():
        share = f'{cost.seconds / lines / median:.1f} times the median' if lines > SMALLEST_PROJECT else ''
        print(f'{name:22} {lines:9,} lines {show(cost)}  {cost.seconds / lines * 1e6:5.1f} us a line  {share}')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('--alone', action='store_true', help='leave Dialyzer out')
    parser.add_argument('--clones', type=Path, metavar='FOLDER', help='as for first-run')
    options = parser.parse_args()
    with_dialyzer = not options.alone
    stdlib = app_dir('stdlib')
    includes = include_flags(include_dirs(stdlib))
    compare('gb_trees.erl', [stdlib / 'src' / 'gb_trees.erl'], includes, 20, with_dialyzer)
    compare('stdlib', sources(stdlib), includes, 5, with_dialyzer)
    compare('stdlib, strict', sources(stdlib), ['--level', 'strict', *includes], 2, False)
    everything = [file for app in sorted(otp_lib().iterdir()) for file in sources(app)]
    compare('all of OTP', everything, includes, 2, False)
    one, two = (best_of(2, softcheck_binary(), '-j', threads, *includes, *everything) for threads in (1, 2))
    print(f'all of OTP is {one.seconds / two.seconds:.2f} times faster on two threads than on one')
    if options.clones:
        measure_projects(Clones(options.clones), with_dialyzer)


if __name__ == '__main__':
    main()
