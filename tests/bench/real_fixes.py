#!/usr/bin/env python3
"""Count the crashes, fixed in real projects, that softcheck would have reported beforehand.

For each commit, the src folder that holds the fixed file is checked before the fix and after it. The crash counts as
reported if some file then has fewer findings of some code. Read what is printed: a coincidence is not a catch.
"""

from __future__ import annotations

import argparse
import re
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from checkers import CHECKERS, CheckerFailed, Finding
from clones import Clones, Snapshot, add_options, rows, run_in

NEEDED = re.compile(r'(?!(.*/)?(big_)?tests?/).*(\.[eh]rl|\.app\.src|rebar\.config)$')

# It takes the project's folder, the fixed file and the include folders.
Check = Callable[[Path, Path, list[Path]], list[Finding]]


@dataclass(frozen=True)
class Fix:
    repository: str
    commit: str
    kind: str
    path: str

    @property
    def before(self) -> Snapshot:
        return Snapshot(self.repository, f'{self.commit}^')


def include_dirs(tree: Path) -> list[Path]:
    folders = sorted({header.parent for header in tree.rglob('*.hrl')})
    return [*folders, *sorted({folder.parent.parent for folder in folders if folder.name == 'include'})]


def lay_out(clones: Clones, fix: Fix, scratch: Path) -> tuple[Path, list[Path]]:
    """The project before the fix, and its include folders.

    The clone's newest headers come last, in place of those that were once kept in other repositories.
    """
    needed = [name for name in clones.files(fix.before) if NEEDED.match(name)]
    root = clones.unpack(fix.before, scratch / fix.before.name, needed)
    newest = Snapshot(fix.repository, 'HEAD')
    headers = [name for name in clones.files(newest) if name.endswith('.hrl') and NEEDED.match(name)]
    spare = clones.unpack(newest, scratch / 'newest', headers) if headers else root
    return root, list(dict.fromkeys(include_dirs(root) + include_dirs(spare)))


def with_softcheck(level: str, root: Path, file: Path, includes: list[Path]) -> list[Finding]:
    source = next(folder for folder in file.parents if folder.name == 'src')
    _, found = run_in(root, level, *(f'-I{folder}' for folder in includes), source.relative_to(root))
    return [Finding(row['file'], row['line'], row['severity'], row['code'], row['message']) for row in found]


def with_dialyzer(root: Path, file: Path, includes: list[Path]) -> list[Finding]:
    return CHECKERS['dialyzer']([file], includes)


def cured_by(clones: Clones, fix: Fix, check: Check) -> Finding | None:
    """A finding that the fix removes, if there is one."""
    with tempfile.TemporaryDirectory() as scratch:
        root, includes = lay_out(clones, fix, Path(scratch))
        before = check(root, root / fix.path, includes)
        (root / fix.path).write_bytes(clones.git(fix.repository, 'show', f'{fix.commit}:{fix.path}'))
        after = check(root, root / fix.path, includes) if before else []
    gone = Counter((each.file, each.code) for each in before) - Counter((each.file, each.code) for each in after)
    remaining = {each.message for each in after}
    cured = [each for each in before if (each.file, each.code) in gone and each.code != 'syntax']
    return min(cured, key=lambda each: each.message in remaining) if cured else None


def report(clones: Clones, fixes: list[Fix], check: Check) -> None:
    reported: Counter[str] = Counter()
    failures = 0
    for fix in fixes:
        try:
            cured = cured_by(clones, fix, check)
            reported[fix.kind] += bool(cured)
            verdict = f'{Path(cured.file).name}:{cured.line}: {cured.message[:110]}' if cured else 'missed'
        except CheckerFailed as error:
            failures += 1
            verdict = f'failed: {error}'
        print(f'{fix.repository} {fix.commit} {fix.kind}: {verdict}', flush=True)
    for kind, count in Counter(fix.kind for fix in fixes).most_common():
        print(f'{kind:10} {reported[kind]:3} / {count}')
    print(f'reported {reported.total()} of {len(fixes)} ({100 * reported.total() / max(len(fixes), 1):.1f}%), '
          f'failed on {failures}')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument('only', nargs='*', help='only these commits or kinds')
    add_options(parser, 'fixes.txt')
    parser.add_argument('--dialyzer', action='store_true', help='run Dialyzer instead, on the fixed file alone')
    args = parser.parse_args()

    fixes = [Fix(*row) for row in rows(args.table)]
    if unknown := set(args.only) - {word for fix in fixes for word in (fix.commit, fix.kind)}:
        parser.error(f'not in {args.table.name}: {", ".join(sorted(unknown))}')
    fixes = [fix for fix in fixes if not args.only or {fix.commit, fix.kind} & set(args.only)]
    clones = Clones(args.clones)
    clones.require(fix.before for fix in fixes)
    check: Check = partial(with_softcheck, args.level)
    report(clones, fixes, with_dialyzer if args.dialyzer else check)


if __name__ == '__main__':
    main()
