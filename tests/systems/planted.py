#!/usr/bin/env python3
"""Plants bugs in small process systems, one at a time, and prints which of them softcheck catches.

A system is a folder with its modules and .spec files in src/, and its bugs in bugs.txt. A bug is a paragraph:

    shop.erl: the tag is misspelt
    - {error, sold_out}
    + {error, sold_uot}
    missed: bare drafts

The text after `-` occurs once in that file, and the text after `+` replaces it. `missed` lists the modes that are
known not to catch it. A bug is caught if it gets an error or a warning that the correct code does not have.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOFTCHECK = Path(os.environ.get('SOFTCHECK', HERE.parents[1] / 'build' / 'softcheck')).resolve()
MODES = {'specs': 'the written .spec files', 'bare': 'no .spec files', 'drafts': 'unedited drafts of the correct code'}


@dataclass(frozen=True)
class Bug:
    file: str
    title: str
    right: str
    wrong: str
    missed: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    file: str
    line: int
    code: str
    function: str
    message: str

    def __str__(self) -> str:
        return f'{self.file}:{self.line}: {self.message} [{self.code}]'


@dataclass(frozen=True)
class Outcome:
    """What one mode finds in the correct code, and what more it finds for each bug."""
    noise: list[Finding]
    caught: dict[Bug, list[Finding]]


def systems() -> list[Path]:
    return sorted(path.parent for path in HERE.glob('*/bugs.txt'))


def parse_bug(paragraph: str) -> Bug:
    heading, *lines = paragraph.splitlines()
    file, title = heading.split(': ', 1)
    right, wrong = ('\n'.join(line[2:] for line in lines if line[0] == sign) for sign in '-+')
    missed = tuple(mode for line in lines if line.startswith('missed:') for mode in line.split()[1:])
    return Bug(file, title, right, wrong, missed)


def format_bug(bug: Bug) -> str:
    lines = [f'{bug.file}: {bug.title}']
    lines += [f'- {line}' for line in bug.right.split('\n')]
    lines += [f'+ {line}'.rstrip() for line in bug.wrong.split('\n')]
    if bug.missed:
        lines.append(f'missed: {" ".join(bug.missed)}')
    return '\n'.join(lines) + '\n'


def bugs_of(system: Path) -> list[Bug]:
    return [parse_bug(paragraph) for paragraph in (system / 'bugs.txt').read_text().strip().split('\n\n')]


def planted(text: str, bug: Bug) -> str:
    if text.count(bug.right) != 1:
        raise ValueError(f'{bug.file} has {bug.right!r} {text.count(bug.right)} times')
    return text.replace(bug.right, bug.wrong)


def check(folder: Path) -> list[Finding]:
    run = subprocess.run([SOFTCHECK, '-j1', '--format', 'json'], cwd=folder, capture_output=True, encoding='utf-8')
    if run.returncode not in (0, 1, 2):
        raise RuntimeError(f'softcheck ended with {run.returncode}: {run.stderr}')
    rows = map(json.loads, run.stdout.splitlines())
    return [Finding(row['file'], row['line'], row['code'], row.get('function') or '', row['message'])
            for row in rows if row['severity'] != 'note']


def added(before: list[Finding], after: list[Finding]) -> list[Finding]:
    """An edit moves lines and changes the types in messages, so findings are compared by function and code."""
    def key(finding: Finding) -> tuple[str, str, str]:
        return finding.file, finding.function, finding.code

    more = Counter(map(key, after)) - Counter(map(key, before))
    return [finding for finding in after if key(finding) in more]


def copy_for(mode: str, system: Path, folder: Path) -> None:
    ignore = None if mode == 'specs' else shutil.ignore_patterns('*.spec')
    shutil.copytree(system / 'src', folder, dirs_exist_ok=True, ignore=ignore)
    if mode == 'drafts':
        subprocess.run([SOFTCHECK, 'infer', '--write', '.'], cwd=folder, check=True, stderr=subprocess.DEVNULL)


def check_with(bug: Bug, folder: Path) -> list[Finding]:
    path = folder / bug.file
    text = path.read_text()
    path.write_text(planted(text, bug))
    findings = check(folder)
    path.write_text(text)
    return findings


def measure(system: Path, mode: str, bugs: list[Bug]) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copy_for(mode, system, folder)
        noise = check(folder)
        return Outcome(noise, {bug: added(noise, check_with(bug, folder)) for bug in bugs})


def record_misses(system: Path, outcomes: dict[str, Outcome]) -> None:
    def is_missed(bug: Bug, mode: str) -> bool:
        return not outcomes[mode].caught[bug] if mode in outcomes else mode in bug.missed

    bugs = [replace(bug, missed=tuple(mode for mode in MODES if is_missed(bug, mode))) for bug in bugs_of(system)]
    (system / 'bugs.txt').write_text('\n'.join(map(format_bug, bugs)))


def show(system: Path, outcomes: dict[str, Outcome], verbose: bool) -> None:
    print(''.join(f'{mode:8}' for mode in outcomes) + system.name)
    for bug in bugs_of(system):
        marks = ''.join(f'{"caught" if outcome.caught[bug] else "-":8}' for outcome in outcomes.values())
        print(f'{marks}{bug.file}: {bug.title}')
        for mode, outcome in outcomes.items() if verbose else ():
            for finding in outcome.caught[bug]:
                print(f'    {mode}: {finding}')
    for mode, outcome in outcomes.items():
        for finding in outcome.noise:
            print(f'in the correct code, {mode}: {finding}')
    print()


def show_total(mode: str, outcomes: list[Outcome]) -> None:
    results = [bool(findings) for outcome in outcomes for findings in outcome.caught.values()]
    noise = sum(len(outcome.noise) for outcome in outcomes)
    print(f'{sum(results)} of {len(results)} caught with {MODES[mode]}; {noise} findings in the correct code')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('systems', nargs='*', type=Path, help='folders; by default, those beside this script')
    parser.add_argument('--mode', action='append', choices=MODES, help='only this mode; may be repeated')
    parser.add_argument('--verbose', '-v', action='store_true', help='print the findings that catch each bug')
    parser.add_argument('--update', action='store_true', help='rewrite the `missed` lines')
    options = parser.parse_args()
    modes = options.mode or list(MODES)
    measured = []
    for system in options.systems or systems():
        measured.append({mode: measure(system, mode, bugs_of(system)) for mode in modes})
        show(system, measured[-1], options.verbose)
        if options.update:
            record_misses(system, measured[-1])
    for mode in modes:
        show_total(mode, [outcomes[mode] for outcomes in measured])


if __name__ == '__main__':
    main()
