#!/usr/bin/env python3
"""Check generated code at one size and at ten times it. A cost that grows in step has a ratio near 10.

Processor time is measured, on one thread, less that of an empty module.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from checkers import softcheck_binary

Modules = dict[str, str]


def joined(size: int, separator: str, pattern: str) -> str:
    return separator.join(pattern.replace('@', str(i)).replace('^', str(i + 1)) for i in range(size))


def one(text: str) -> Modules:
    return {'m': '-export([f/1]).\n' + text}


def linked(size: int, callee: Callable[[int], int]) -> Modules:
    return {f'm{i}': f'-export([f/1]).\n-spec f(integer()) -> {{ok, integer()}}.\n'
                     f'f(0) -> {{ok, {i}}};\nf(N) -> m{callee(i)}:f(N - 1).\n' for i in range(size)}


def modules(size: int) -> Modules:
    return linked(size, lambda i: i)


def module_chain(size: int) -> Modules:
    return linked(size, lambda i: min(i + 1, size - 1))


def callers(size: int) -> Modules:
    return linked(size, lambda _: 0)


def cycle(size: int) -> Modules:
    return linked(size, lambda i: (i + 1) % size)


def functions(size: int) -> Modules:
    return {'m': joined(size, '', '-spec f@([integer()]) -> integer().\nf@([]) -> @;\nf@([H | T]) -> H + f@(T).\n')}


def clauses(size: int) -> Modules:
    return one('-spec f(term()) -> {ok, integer()}.\n' + joined(size, ';\n', 'f({tag@, X}) -> {ok, X + @}') + '.\n')


def numbered_clauses(size: int) -> Modules:
    return one('-spec f(integer()) -> atom().\n' + joined(size, '', 'f(@7) -> a@;\n') + 'f(_) -> other.\n')


def table(size: int) -> Modules:
    """All clauses but one are dead, and are reported."""
    return one('f(_) -> g(7).\n' + joined(size, '', 'g(@) -> a@;\n') + 'g(_) -> other.\n')


def calls(size: int) -> Modules:
    return one('f(X0) ->\n' + joined(size, '', '    {ok, X^} = g(X@),\n') + f'    X{size}.\n'
               'g(X) when is_integer(X) -> {ok, X + 1};\ng(_) -> error.\n')


def fields(size: int) -> Modules:
    return one('-record(r, {' + joined(size, ', ', 'f@ = 0 :: integer()') + '}).\n-spec f(#r{}) -> #r{}.\n'
               'f(R0) ->\n' + joined(10, '', '    R^ = R@#r{f@ = R@#r.f^ + 1},\n') + '    R10.\n')


def alternatives(size: int) -> Modules:
    return one('-type t() :: ' + joined(size, ' | ', '{tag@, integer()} | atom@') + '.\n-spec f(t()) -> t().\n'
               + joined(size, ';\n', 'f({tag@, N}) -> {tag@, N + 1};\nf(atom@) -> atom@') + '.\n')


def elements(size: int) -> Modules:
    return one('-spec f(term()) -> [{atom(), integer(), string()}].\nf(_) -> ['
               + joined(size, ',\n', '{key@, @, "text@"}') + '].\n')


def chain(size: int) -> Modules:
    return one('-spec f(integer()) -> integer().\nf(X) -> g0(X).\n' + joined(size, '', 'g@(X) -> g^(X + 1) + 1.\n')
               + f'g{size}(X) -> X.\n')


SHAPES: dict[str, tuple[Callable[[int], Modules], int]] = {
    'modules in a project': (modules, 300),
    'modules in a call chain': (module_chain, 300),
    'modules in a cycle': (cycle, 300),
    'callers of one module': (callers, 300),
    'functions in a module': (functions, 1000),
    'clauses in a function': (clauses, 500),
    'clauses on numbers': (numbered_clauses, 1000),
    'clauses for one constant': (table, 5000),
    'calls in a body': (calls, 300),
    'fields in a record': (fields, 1000),
    'alternatives in a union': (alternatives, 200),
    'elements in a literal': (elements, 2000),
    'depth of a call chain': (chain, 1000),
}


def processor_time(folder: str) -> float:
    process = subprocess.Popen([softcheck_binary(), '-j1', '--format', 'short', folder], stdout=subprocess.PIPE,
                               stderr=subprocess.DEVNULL, text=True)
    out = process.stdout.read() if process.stdout else ''
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1) or any('[dead-clause]' not in line for line in out.splitlines()):
        raise SystemExit(f'the generated code did not check clean ({process.returncode}):\n{out[:500]}')
    return usage.ru_utime + usage.ru_stime


def cost(texts: Modules) -> float:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            Path(folder, f'{name}.erl').write_text(f'-module({name}).\n{text}')
        return min(processor_time(folder) for _ in range(3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('word', nargs='?', default='', help='only the shapes with this in their name')
    word = parser.parse_args().word
    start_up = cost(one('f(X) -> X.\n'))
    for name, (make, size) in SHAPES.items():
        if word in name:
            small, large = (cost(make(n)) - start_up for n in (size, 10 * size))
            print(f'{name:24} {size:5}: {small * 1000:6.1f} ms  {10 * size:6}: {large * 1000:7.1f} ms  '
                  f'ratio {large / small:5.1f}', flush=True)


if __name__ == '__main__':
    main()
