#!/usr/bin/env python3
"""Measure `softcheck infer` on copies of stdlib and kernel with their specs removed.

  precision    compare with typer, function by function
  truth        trace the installed modules at work, and hold the calls that return to the inferred specs
  speed        time both
  compile      compile every annotated module with erlc
  dialyzer     have Dialyzer look for invalid contracts in the annotated modules
  drafts       check each module against its drafted .spec; a result that breaks a behaviour's
               callback is no fault of the draft, and is not counted
  polymorphic  count the polymorphic drafts for `lists`

typer and Dialyzer get a PLT of erts alone: one that held stdlib and kernel would hand them the specs
that were removed. The copies, the PLT and typer's output are kept in --work, and reused.
"""

from __future__ import annotations

import argparse
import collections
import json
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

sys.path.insert(0, str(Path(__file__).parents[1] / 'support'))
from harness import SOFTCHECK  # noqa: E402

APPLICATIONS = ('stdlib', 'kernel')
SPEC = re.compile(rb"^- *spec\b(?:%[^\n]*|'[^']*'|\$\\?.|\.\.\.?|[^.])*+\.", re.MULTILINE)
TYPINGS = Path(__file__).resolve().with_name('typings.escript')


def run(*command: object, statuses: tuple[int, ...] = (0,)) -> str:
    # erlc strips its working folder from the front of a path, even in the middle of a name.
    done = subprocess.run([str(word) for word in command], capture_output=True, encoding='utf-8', errors='replace',
                          cwd='/')
    if done.returncode not in statuses:
        sys.exit(f'{command[0]} exited with {done.returncode}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}')
    return done.stdout


def timed(*command: object) -> tuple[str, float, float]:
    """The output, the wall time and the processor time."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    output = run(*command)
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, wall, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def installed(application: str) -> Path:
    return Path(run('erl', '-noshell', '-eval', f'io:put_chars(code:lib_dir({application})), halt().'))


def sources(tree: Path) -> list[Path]:
    return sorted(tree.glob('*/src/*.erl'))


def includes(tree: Path) -> list[object]:
    return [word for name in APPLICATIONS for word in ('-I', tree / name / 'include')]


class Bench:
    def __init__(self, work: Path, verbose: bool) -> None:
        self.work, self.verbose = work, verbose
        self.bare = work / 'bare'
        if not self.bare.exists():
            for name in APPLICATIONS:
                for folder in ('src', 'include'):
                    shutil.copytree(installed(name) / folder, self.bare / name / folder)
            for path in sources(self.bare):
                path.write_bytes(SPEC.sub(b'', path.read_bytes()))

    def plt(self) -> Path:
        path = self.work / 'erts.plt'
        if not path.exists():
            run('dialyzer', '--build_plt', '--apps', 'erts', '--output_plt', path, statuses=(0, 2))
        return path

    def typer(self) -> tuple[Path, float, float]:
        output, times = self.work / 'typer.txt', self.work / 'typer.json'
        if not times.exists():
            program = installed('stdlib').parents[1] / 'bin' / 'typer'
            text, wall, processor = timed(program, '--plt', self.plt(), *includes(self.bare), *sources(self.bare))
            output.write_text(text)
            times.write_text(json.dumps([wall, processor]))
        wall, processor = json.loads(times.read_text())
        return output, wall, processor

    def written(self, name: str, *options: str) -> Path:
        tree = self.work / name
        shutil.rmtree(tree, ignore_errors=True)
        shutil.copytree(self.bare, tree)
        run(SOFTCHECK, 'infer', '--write', *options, *includes(tree), tree)
        return tree

    def show(self, lines: list[str]) -> None:
        if self.verbose:
            print(*lines, sep='\n')

    def judge(self, against: object) -> None:
        ours = self.work / 'softcheck.txt'
        ours.write_text(run(SOFTCHECK, 'infer', '--syntax', 'erlang', *includes(self.bare), self.bare))
        lines = run('escript', TYPINGS, against, ours, *(self.bare / name for name in APPLICATIONS)).splitlines()
        self.show(lines[:-1])
        print(lines[-1])

    def precision(self) -> None:
        self.judge(self.typer()[0])

    def truth(self) -> None:
        self.judge('--truth')

    def speed(self) -> None:
        _, wall, processor = self.typer()
        runs = [timed(SOFTCHECK, 'infer', '--syntax', 'erlang', *includes(self.bare), self.bare) for _ in range(3)]
        own_wall, own_processor = (min(each[i] for each in runs) for i in (1, 2))
        print(f'wall: typer {wall:.1f} s, softcheck {own_wall:.2f} s; processor: typer {processor:.1f} s, '
              f'softcheck {own_processor:.2f} s')

    def compile(self) -> None:
        tree = self.written('compiled', '--syntax', 'erlang')
        run('erlc', '+debug_info', '+no_copt', '+no_ssa_opt', '-W0', '-o', tree, *includes(tree), *sources(tree))
        print(f'erlc compiles {len(list(tree.glob("*.beam")))} of {len(sources(tree))} annotated modules')

    def dialyzer(self) -> None:
        tree = self.written('analysed', '--syntax', 'erlang')
        warnings = run('dialyzer', '--plt', self.plt(), '--no_check_plt', '--no_indentation', '--src', *includes(tree),
                       *sources(tree), statuses=(0, 2)).splitlines()
        (self.work / 'dialyzer.txt').write_text('\n'.join(warnings))
        invalid = [line for line in warnings if 'Invalid type specification' in line]
        overlapping = [line for line in warnings if 'overlapping domains' in line]
        self.show(invalid + overlapping)
        print(f'Dialyzer finds {len(invalid)} invalid contracts, and {len(overlapping)} with overlapping domains')

    def drafts(self) -> None:
        for options in ((), ('--polymorphic',)):
            tree = self.written('drafted', *options)
            rows = [json.loads(line) for line in
                    run(SOFTCHECK, '--format', 'json', *includes(tree), tree, statuses=(0, 1, 2)).splitlines()]
            bad = [row for row in rows if row['code'] in ('bad-spec', 'syntax')
                   or (row['code'], row['severity']) == ('bad-return', 'error') and 'behaviour' not in row['message']]
            self.show([f'{row["file"]}:{row["line"]}: {row["message"]}' for row in bad])
            counts = collections.Counter(row['severity'] for row in rows)
            print(f'{" ".join(("infer", *options))}: {len(list(tree.glob("*/src/*.spec")))} drafts; {len(bad)} syntax, '
                  f'bad-spec or definite bad-return; in all {counts["error"]} errors, {counts["warning"]} warnings')

    def polymorphic(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(shutil.copy(self.bare / 'stdlib' / 'src' / 'lists.erl', folder))
            run(SOFTCHECK, 'infer', '--write', '--polymorphic', '--syntax', 'erlang', copy)
            wanted, drafted = (set(run('escript', TYPINGS, '--polymorphic', path).split())
                               for path in (installed('stdlib') / 'src' / 'lists.erl', copy))
        self.show(sorted(wanted - drafted))
        print(f'lists: {len(wanted & drafted)} of {len(wanted)} get a polymorphic draft '
              f'({len(wanted & drafted) / len(wanted):.1%})')


def main() -> None:
    steps: dict[str, Callable[[Bench], None]] = {
        step.__name__: step for step in
        (Bench.precision, Bench.truth, Bench.speed, Bench.compile, Bench.dialyzer, Bench.drafts, Bench.polymorphic)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('steps', nargs='*', metavar='STEP', help='default: all')
    parser.add_argument('--work', type=Path, help='default: a temporary folder')
    parser.add_argument('--verbose', action='store_true', help='list what falls short')
    options = parser.parse_args()
    if unknown := set(options.steps) - set(steps):
        parser.error(f'no step called {min(unknown)}')
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench((options.work or Path(scratch)).resolve(), options.verbose)
        for name in options.steps or steps:
            steps[name](bench)


if __name__ == '__main__':
    main()
