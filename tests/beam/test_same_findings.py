"""A .beam file and its source give the same findings: on the cases and a sample of the installed OTP,
or with the argument `otp` on all of stdlib and kernel."""
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import ROOT, json_lines, softcheck

SAMPLE = ['base64', 'calendar', 'gb_trees', 'gen_event', 'supervisor', 'disk_log_server', 'inet_parse']


def findings(*arguments: object) -> set[tuple]:
    run = softcheck('--format=json', '--level=strict', *arguments)
    assert run.returncode in (0, 1), run.stdout[:1000] + run.stderr
    return {(Path(row['file']).name, *(row[key] for key in ('line', 'column', 'end_line', 'end_column', 'severity',
                                                            'code', 'function', 'message')))
            for row in json_lines(run)}


def agree(sources: list[Path], beams: list[Path], *options: str) -> bool:
    from_sources, from_beams = findings(*options, *sources), findings(*options, *beams)
    for row in sorted(from_sources ^ from_beams, key=str):
        print('only from the', 'source:' if row in from_sources else '.beam:', *row)
    print(f'{len(beams)} modules, {len(from_sources)} findings, {len(from_sources ^ from_beams)} differences')
    return bool(from_sources) and from_sources == from_beams


def otp_agrees(everything: bool) -> bool:
    root = Path(subprocess.check_output(['erl', '-noshell', '-eval', 'io:put_chars(code:lib_dir()), halt().'],
                                        text=True))
    applications = [*root.glob('stdlib-*'), *root.glob('kernel-*')]
    sources = [path for each in applications for path in sorted(each.glob('src/*.erl'))
               if (everything or path.stem in SAMPLE) and 'parse_transform,' not in path.read_text('latin-1')]
    return agree(sources, [path.parents[1] / 'ebin' / f'{path.stem}.beam' for path in sources],
                 *(f'-I{each}/include' for each in applications))


def cases_agree(folder: Path) -> bool:
    """Those that OTP 25 compiles, with their side-cars."""
    for case in (ROOT / 'tests' / 'cases' / 'soft-typing').glob('*.*'):
        if case.is_file():
            shutil.copy(case, folder)
    compile_all = '[compile:file(F, [debug_info, compressed]) || F <- filelib:wildcard("*.erl")], halt().'
    subprocess.run(['erl', '-noshell', '-eval', compile_all], cwd=folder, check=True)
    beams = sorted(folder.glob('*.beam'))
    return agree([path.with_suffix('.erl') for path in beams], beams)


if __name__ == '__main__':
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not all([cases_agree(Path(scratch)), otp_agrees(sys.argv[1:] == ['otp'])]))
