#!/usr/bin/env python3
"""Run `softcheck fix --write` on copies of projects, and count what it changes and what it breaks.

`first-run --into FOLDER` leaves released projects to run this on. `lost` and `new` are crashes, known by file,
function and code. An edit is a run of changed lines. `again` counts the lines of a second run's diff. The modules
that are compiled are those that changed, or all if a header did; `worse` counts those that no longer compile, or get
a new warning. Seconds are of processor time, on one thread.
"""

from __future__ import annotations

import argparse
import difflib
import json
import random
import resource
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from checkers import softcheck_binary

COLUMNS = ('spec', 'left', 'crash', 'lost', 'new', 'edits', 'again', 'compile', 'worse', 'seconds')
SAMPLE_SIZE = 40


def run_in(root: Path, *arguments: str) -> str:
    done = subprocess.run([softcheck_binary(), *arguments, '-j', '1'], cwd=root, capture_output=True,
                          encoding='utf-8', errors='replace')
    if done.returncode not in (0, 1, 2):
        raise SystemExit(f'{root.name}: softcheck ended with {done.returncode}: {done.stderr}')
    return done.stdout


def findings(root: Path) -> tuple[int, Counter[tuple[str, str, str]]]:
    """How many have the effect `spec`, and the crashes."""
    rows = [json.loads(line) for line in run_in(root, '--format', 'json').splitlines()]
    crashes = Counter((row['file'], row['function'], row['code']) for row in rows if row['effect'] == 'crash')
    return sum(row['effect'] == 'spec' for row in rows), crashes


def mend(root: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run_in(root, 'fix', '--write')
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def sources(root: Path, pattern: str) -> list[Path]:
    return sorted(path.relative_to(root) for path in root.rglob(pattern) if path.is_file())


def edits_in(project: Path, copy: Path, file: Path) -> list[str]:
    old, new = ((root / file).read_text(errors='replace').splitlines() for root in (project, copy))
    return ['\n'.join([f'{project.name}/{file}:{start + 1}', *(f'-{line}' for line in old[start:end]),
                       *(f'+{line}' for line in new[new_start:new_end])])
            for kind, start, end, new_start, new_end in difflib.SequenceMatcher(None, old, new, False).get_opcodes()
            if kind != 'equal']


def compile_all(root: Path, modules: list[Path]) -> list[list[str]]:
    script = Path(__file__).resolve().with_name('compiles.escript')
    out = subprocess.check_output(['escript', script, *modules], cwd=root, encoding='utf-8') if modules else ''
    return [line.split('\t') for line in out.splitlines() if line.count('\t') == 2]


def count_compiled(project: Path, copy: Path, changed: list[Path]) -> list[int]:
    has_header = any(file.suffix == '.hrl' for file in changed)
    modules = [file for file in sources(project, '*.erl')
               if file in changed or (has_header and 'src' in file.parts and '_build' not in file.parts)]
    # Headers are also looked for beside the project, so the original needs a folder to itself as well.
    with tempfile.TemporaryDirectory() as scratch:
        before = compile_all(shutil.copytree(project, Path(scratch) / project.name, symlinks=True), modules)
    after = compile_all(copy, modules)
    return [sum(row[1] == 'ok' for row in before), sum(old != new for old, new in zip(before, after, strict=True))]


def measure(project: Path, all_edits: list[str]) -> list[int]:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(project, Path(scratch) / project.name, symlinks=True))
        spec, crashes = findings(copy)
        seconds = mend(copy)
        left, crashes_after = findings(copy)
        changed = [file for file in sources(project, '*.[eh]rl')
                   if (project / file).read_bytes() != (copy / file).read_bytes()]
        edits = [edit for file in changed for edit in edits_in(project, copy, file)]
        all_edits += edits
        return [spec, left, crashes.total(), (crashes - crashes_after).total(), (crashes_after - crashes).total(),
                len(edits), run_in(copy, 'fix').count('\n'), *count_compiled(project, copy, changed), round(seconds)]


def show(name: str, cells: list[int] | tuple[str, ...]) -> None:
    print(f'{name:22}' + ''.join(f'{cell:>8}' for cell in cells), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('projects', nargs='+', type=Path, metavar='FOLDER')
    parser.add_argument('--sample', type=int, metavar='SEED', help=f'print {SAMPLE_SIZE} edits, drawn at random')
    args = parser.parse_args()
    show('', COLUMNS)
    rows = []
    edits: list[str] = []
    for project in args.projects:
        rows.append(measure(project.resolve(), edits))
        show(project.resolve().name, rows[-1])
    show('all', [sum(column) for column in zip(*rows)])
    if args.sample is not None:
        drawn = random.Random(args.sample).sample(sorted(edits), min(SAMPLE_SIZE, len(edits)))
        print('', *sorted(drawn), sep='\n\n')


if __name__ == '__main__':
    main()
