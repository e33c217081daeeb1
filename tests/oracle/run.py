#!/usr/bin/env python3
"""Run generated Erlang programs, and hold softcheck to what it said of them. See doc/trust.md."""

from __future__ import annotations

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / 'support'))
from harness import SOFTCHECK  # noqa: E402

KINDS = ('general', 'guards', 'operation', 'side_car', 'opaque', 'loop', 'server', 'statem', 'store', 'mixed')


def compile_oracle(folder: Path) -> None:
    subprocess.run(['erlc', '-Werror', '-o', folder, *HERE.glob('*.erl')], check=True)


def run(folder: Path, kind: str, first: int, count: int, shrink: int = 0,
        program: str = SOFTCHECK) -> tuple[str, Counter[str]]:
    """The failures as text, and the tally. The oracle has been compiled into the folder."""
    output = subprocess.run(
        ['erl', '+S1', '+sbwt', 'none', '-noshell', '-run', 'oracle', 'main', kind, str(first), str(count), str(shrink),
         '-s', 'erlang', 'halt'],
        cwd=folder, env={**os.environ, 'SOFTCHECK': program}, stdout=subprocess.PIPE, encoding='utf-8',
        errors='replace')
    if output.returncode:
        raise RuntimeError(f'the oracle itself failed:\n{output.stdout}')
    tally = Counter({mark: int(number) for mark, number in re.findall(r'^tally (\w+) (\d+)$', output.stdout, re.M)})
    return re.sub(r'^tally .*\n', '', output.stdout, flags=re.M), tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('kind', choices=KINDS, help='the kind of program; mixed takes each in turn')
    parser.add_argument('count', type=int, help='how many seeds to try')
    parser.add_argument('--first', type=int, default=1, help='the first seed')
    parser.add_argument('--shrink', type=int, default=3, help='how many failures to shrink and print')
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        compile_oracle(Path(scratch))
        failures, tally = run(Path(scratch), options.kind, options.first, options.count, options.shrink)
    print(failures, end='')
    for mark, number in tally.most_common():
        print(f'{mark:20}{number:8}{number / tally["programs"]:8.1%}')
    return 1 if failures else 0


if __name__ == '__main__':
    sys.exit(main())
