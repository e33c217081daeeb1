#!/usr/bin/env python3
"""Count a checker's findings per 1,000 lines of released, well-tested code, one module at a time."""

from __future__ import annotations

import argparse
from collections import Counter

from checkers import CHECKERS, DEFAULT_LEVEL, CheckerFailed, app_dir, count_lines, include_dirs, sources


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('checker', nargs='?', choices=CHECKERS, default=DEFAULT_LEVEL,
                        help='a softcheck level, or Dialyzer; default: %(default)s')
    parser.add_argument('apps', nargs='*', default=['stdlib', 'kernel'], help='OTP application names or folders')
    args = parser.parse_args()

    codes: Counter[str] = Counter()
    lines = modules = failures = 0
    for app in map(app_dir, args.apps):
        includes = include_dirs(app)
        for file in sources(app):
            modules += 1
            try:
                codes.update(finding.code for finding in CHECKERS[args.checker]([file], includes))
                lines += count_lines([file])
            except CheckerFailed as error:
                failures += 1
                print(f'{file.name}: {error}')
    for code, count in codes.most_common(15):
        print(f'{count:6} {code}')
    print(f'{args.checker}: {codes.total()} findings in {lines} lines '
          f'({1000 * codes.total() / max(lines, 1):.2f} per 1000), failed on {failures} of {modules} modules')


if __name__ == '__main__':
    main()
