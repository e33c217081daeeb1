#!/usr/bin/env python3
"""Type into a module through the language server, and print the time an edit takes and the memory in use.

The text typed is new functions at the end of the module, a character an edit, so most versions have a
syntax error. An edit's time runs from sending it until its diagnostics have arrived.
"""

from __future__ import annotations

import argparse
import itertools
import statistics
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / 'support'))
from lsp_client import Client  # noqa: E402


def resident_megabytes(client: Client) -> float:
    status = Path(f'/proc/{client.process.pid}/status').read_text()
    return int(status.split('VmRSS:')[1].split()[0]) / 1024


def processor_seconds(client: Client) -> float:
    return sum(int(path.read_text().split()[0]) for path in
               Path(f'/proc/{client.process.pid}/task').glob('*/schedstat')) / 1e9


def measure(path: Path, edits: int) -> str:
    text = path.read_text()
    lines = text.count('\n')
    keys = itertools.chain.from_iterable(f'\ntyped{n}(Item{n}) -> lists:reverse([Item{n}, {{tag{n}, {n}}}]).'
                                         for n in itertools.count())
    client = Client()
    client.initialize()
    client.open(path, text)
    client.diagnostics(path)
    times, memory, spent = [], [], processor_seconds(client)
    for key in itertools.islice(keys, edits):
        text += key
        start = time.perf_counter()
        client.change(path, text)
        client.diagnostics(path)
        times.append((time.perf_counter() - start) * 1000)
        memory.append(resident_megabytes(client))
    spent = (processor_seconds(client) - spent) * 1000 / edits
    client.shut_down()
    tenth = edits // 10
    return (f'{path.name}, {lines} lines, {edits} edits: median {statistics.median(times):.1f} ms, '
            f'95% within {statistics.quantiles(times, n=20)[-1]:.1f} ms, mean processor time {spent:.1f} ms; '
            f'at most {max(memory[:tenth]):.1f} MB in the first tenth, {max(memory[-tenth:]):.1f} MB in the last')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('modules', nargs='+', type=Path, help='.erl files; they are not changed')
    parser.add_argument('--edits', type=int, default=1000)
    options = parser.parse_args()
    if options.edits < 10:
        parser.error('--edits must be at least 10')
    for module in options.modules:
        print(measure(module.resolve(), options.edits), flush=True)


if __name__ == '__main__':
    main()
