"""One calling convention for softcheck and for the checkers it is compared with."""

from __future__ import annotations

import json
import os
import re
import subprocess
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Callable, Sequence

TIMEOUT_S = 120
LEVELS = ('definite', 'likely', 'possible', 'strict')
DEFAULT_LEVEL = 'likely'


@dataclass(frozen=True)
class Finding:
    file: str
    line: int
    severity: str
    code: str
    message: str = field(compare=False)


class CheckerFailed(Exception):
    """The checker crashed, timed out or refused its input."""


Checker = Callable[[Sequence[Path], Sequence[Path]], list[Finding]]


@cache
def otp_lib() -> Path:
    script = 'io:put_chars(code:lib_dir()), halt().'
    return Path(subprocess.check_output(['erl', '-noshell', '-eval', script], text=True))


def app_dir(name: str) -> Path:
    """An application's folder, given the folder itself or an OTP application's name."""
    if os.sep in name:
        return Path(name).resolve()
    return next(otp_lib().glob(f'{name}-*'))


def sources(app: Path) -> list[Path]:
    return sorted((app / 'src').rglob('*.erl'))


def include_dirs(app: Path) -> list[Path]:
    own = sorted({header.parent for header in app.rglob('*.hrl')})
    return [*own, app_dir('kernel') / 'include', app_dir('stdlib') / 'include', app.parent]


def count_lines(files: Sequence[Path]) -> int:
    return sum(file.read_bytes().count(b'\n') for file in files)


def softcheck_binary() -> str:
    return os.environ.get('SOFTCHECK', str(Path(__file__).resolve().parents[2] / 'build' / 'softcheck'))


def run(command: Sequence[object], accept: Sequence[int]) -> str:
    try:
        done = subprocess.run([str(word) for word in command], capture_output=True,
                              text=True, errors='replace', timeout=TIMEOUT_S)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise CheckerFailed(str(error)[:200]) from error
    if done.returncode not in accept:
        raise CheckerFailed(f'exit {done.returncode}: {(done.stderr or done.stdout)[-200:]!r}')
    return done.stdout


def include_flags(includes: Sequence[Path]) -> list[object]:
    return [word for folder in includes for word in ('-I', folder)]


def softcheck(level: str, *flags: object) -> Checker:
    def check(paths: Sequence[Path], includes: Sequence[Path]) -> list[Finding]:
        out = run([softcheck_binary(), '--format', 'json', '--level', level, *flags,
                   *include_flags(includes), *paths], accept=(0, 1))
        rows = [json.loads(line) for line in out.splitlines()]
        return [Finding(Path(row['file']).name, row['line'], row['severity'], row['code'], row['message'])
                for row in rows if row['severity'] != 'note']
    return check


@cache
def plt() -> Path:
    path = Path(os.environ.get('DIALYZER_PLT', Path(softcheck_binary()).with_name('otp.plt')))
    if not path.exists():
        subprocess.run(['dialyzer', '--build_plt', '--output_plt', path,
                        '--apps', 'erts', 'kernel', 'stdlib'], capture_output=True)
    return path


def located_lines(out: str) -> list[Finding]:
    """Findings from FILE:LINE:COLUMN: text. Dialyzer has no codes, so the first word stands in."""
    found = re.findall(r'^(\S+\.[eh]rl):(\d+):(?:\d+:)? *(.*)', out, re.MULTILINE)
    return [Finding(Path(file).name, int(line), 'warning', text.split(' ')[0], text) for file, line, text in found]


def dialyzer(*flags: str) -> Checker:
    def check(paths: Sequence[Path], includes: Sequence[Path]) -> list[Finding]:
        return located_lines(run(['dialyzer', '--plt', plt(), '--no_check_plt', *flags,
                                  *include_flags(includes), '--src', *paths], accept=(0, 2)))
    return check


CHECKERS: dict[str, Checker] = {
    **{level: softcheck(level) for level in LEVELS},
    'dialyzer': dialyzer(),
    'dialyzer-returns': dialyzer('-Wmissing_return', '-Wextra_return'),
}
