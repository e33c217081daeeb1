#!/usr/bin/env python3
"""Run softcheck on case files and compare its findings with the comments in them.

A case is a .erl file with its optional .spec, or a folder named *.d holding several modules or a project.
    % expect error: CODE     this line gets that finding, as an error
    % expect warning: CODE   ... as a warning
    %% level: strict         as the first line: run at that level instead of `possible`; `default` gives no --level
Any other error or warning fails the case, and so does a mark that names no severity.
"""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path
from subprocess import TimeoutExpired

sys.path.insert(0, str(Path(__file__).parent / 'support'))
from harness import ROOT, json_lines, softcheck  # noqa: E402

Mark = tuple[str, int, str, str]  # file, line, severity, code


def find_cases(root: Path) -> list[Path]:
    if root.suffix in ('.erl', '.d'):
        return [root]
    return [case for entry in sorted(root.iterdir()) if entry.is_dir() or entry.suffix == '.erl'
            for case in find_cases(entry)]


def expectations(texts: dict[str, str]) -> set[Mark]:
    return {(name, number, mark[1], mark[2])
            for name, text in texts.items() for number, line in enumerate(text.split('\n'), 1)
            if (mark := re.search(r'% expect ?(\w*): ([\w-]+)', line))}


def problems(case: Path) -> list[str]:
    files = sorted(case.rglob('*')) if case.is_dir() else [case, case.with_suffix('.spec')]
    texts = {file.name: file.read_text(errors='replace') for file in files if file.is_file()}
    levels = [named[1] for text in texts.values() if (named := re.match(r'%% level: (\w+)', text))]
    level = levels[0] if levels else 'possible'
    try:
        run = softcheck('--format', 'json', *([] if level == 'default' else ['--level', level]), case)
    except TimeoutExpired:
        return [f'{case.name}: timed out']
    if run.returncode not in (0, 1):
        return [f'{case.name}: exit {run.returncode}: {(run.stdout + run.stderr)[-600:]}']
    found = {(Path(row['file']).name, row['line'], row['severity'], row['code']): row['message']
             for row in json_lines(run) if row['severity'] != 'note'}
    expected = expectations(texts)
    return (['{}:{}: missed {} {}'.format(*mark) for mark in sorted(expected - found.keys())]
            + ['{}:{}: unexpected {} {}: {}'.format(*at, found[at]) for at in found if at not in expected])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('paths', nargs='*', type=Path, default=[ROOT / 'tests' / 'cases'])
    cases = [case for root in parser.parse_args().paths for case in find_cases(root)]
    failed = 0
    for case in cases:
        found = problems(case)
        failed += bool(found)
        print(*found, sep='\n', end='\n' if found else '')
    print(f'{len(cases) - failed} passed, {failed} failed')
    return 1 if failed or not cases else 0


if __name__ == '__main__':
    sys.exit(main())
