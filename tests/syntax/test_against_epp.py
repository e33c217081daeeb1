"""Our trees against epp's: on the samples, on all of the installed OTP with the argument `otp`, or on the files that
are named, with -IFOLDER and -DNAME as for erlc."""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent


def main(arguments: list[str]) -> int:
    samples = [str(path) for path in sorted(HERE.glob('samples/*.erl'))]
    with tempfile.TemporaryDirectory() as folder:
        modules = subprocess.run(['escript', HERE / 'epp_forms.escript', folder, *(arguments or samples)],
                                 check=True, stdout=subprocess.PIPE).stdout
        if not arguments and b'\t-' in modules:
            print('epp rejects a sample:', modules.decode())
            return 1
        compare = Path(os.environ.get('BUILD_DIR', HERE.parent.parent / 'build')) / 'compare-with-epp'
        return subprocess.run([compare], input=modules).returncode


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
