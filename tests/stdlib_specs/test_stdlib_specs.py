"""The shipped specs, held against the installed OTP: against what it declares, and what it does."""
import os
import re
import subprocess
import tempfile
import unittest
from itertools import islice
from pathlib import Path

from harness import ROOT, json_lines, softcheck

HERE = Path(__file__).resolve().parent
SPECS = ROOT / 'stdlib-specs'
MODULES = sorted({spec.stem for spec in SPECS.rglob('*.spec')})
DUMP_SPECS = Path(os.environ.get('BUILD_DIR', ROOT / 'build')) / 'dump-specs'

# Where a shipped spec differs on purpose from what OTP 25 declares or does.
DIFFERENCES = {
    'calendar:system_time_to_rfc3339/2': 'from OTP 28 it can be asked for a binary',
    'erlang:term_to_iovec/2': 'with `compressed` OTP 25 returns a binary, against its own spec',
    'array:sparse_to_orddict/1': 'from_orddict/1 builds a broken array from pairs that are out of order',
    'ets:rename/2': 'a table that has no name keeps its identifier',
    'ssl:connect/2': 'with {handshake, hello} it returns the extensions too',
    **{f'timer:{name}': 'a float gives a float' for name in ('hms/3', 'hours/1', 'minutes/1', 'seconds/1')},
    'string:take/3': 'invalid UTF-8 puts an error tuple into the text',
    'string:take/4': 'likewise',
}


def output(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE, encoding='utf-8',
                          **options).stdout


class ShippedSpecs(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.otp = Path(output('erl', '-noshell', '-eval', 'io:put_chars(code:root_dir()), halt().'))
        output('erlc', '-Werror', '-o', cls.folder, *HERE.glob('*.erl'))
        sources = [source for module in MODULES for source in islice(cls.otp.glob(f'lib/*/src/**/{module}.erl'), 1)]
        (cls.folder / 'kernel').symlink_to(next(cls.otp.glob('lib/kernel-*')))
        includes = [f'-I{cls.folder}', f'-I{cls.folder}/kernel/include']
        cls.shipped = cls.dump('shipped', *includes, *map(cls.with_newer, MODULES), *sources)
        cls.called = cls.run_module('against_vm', cls.shipped, 'calls')

    @classmethod
    def with_newer(cls, module):
        """A copy of the module's specs as they are compiled in."""
        whole = cls.folder / 'copies' / f'{module}.spec'  # beside the checked module, it would be the user's own
        whole.parent.mkdir(exist_ok=True)
        parts = SPECS / whole.name, SPECS / 'newer' / whole.name
        whole.write_text(''.join(part.read_text() for part in parts if part.exists()))
        return whole

    @classmethod
    def dump(cls, name, *arguments):
        path = cls.folder / f'{name}.terms'
        path.write_text(output(DUMP_SPECS, *arguments), encoding='utf-8')
        return path

    @classmethod
    def run_module(cls, module, *arguments):
        """Its complaints, and its closing summary."""
        *complaints, summary = output('erl', '-noshell', '-run', module, 'main', *arguments, '-s', 'erlang', 'halt',
                                      cwd=cls.folder).splitlines()
        return [line for line in complaints if line.split()[0] not in DIFFERENCES], summary

    def test_they_agree_with_what_otp_declares(self):
        complaints, summary = self.run_module('against_otp', self.shipped)
        print(summary)
        self.assertEqual(complaints, [])
        self.assertGreater(int(summary.split()[0]), 1000)

    def test_they_hold_when_the_functions_are_called(self):
        complaints, summary = self.called
        print(summary)
        self.assertEqual(complaints, [])
        returned, tried, _ = map(int, re.findall(r'\d+', summary))
        self.assertGreater(returned, 0.9 * tried)

    def test_no_real_result_is_called_impossible(self):
        _, summary = self.run_module('against_engine', 'calls', 'real_calls.erl')
        print(summary)
        self.assertGreater(int(summary.split()[0]), 3000)
        with open(self.folder / 'real_calls.erl', 'a') as source:
            source.write('planted() -> 4 = erlang:abs(-3).\n')
        run = softcheck('--level', 'definite', '--otp-root', 'none', '--format', 'json', 'real_calls.erl',
                        cwd=self.folder)
        self.assertEqual([row['function'] for row in json_lines(run)], ['planted/0'], run.stdout[:5000])

    def test_nothing_works_outside_them_but_by_accident(self):
        complaints, summary = self.run_module('beyond_specs', self.shipped)
        print(summary)
        self.assertEqual(complaints, [])
        self.assertGreater(int(summary.split()[0]), 50000)

    def outcomes(self, module):
        """Runs each function of a module in calls/, and says whether it returned."""
        output('erlc', '-W0', HERE / 'calls' / f'{module}.erl', cwd=self.folder)
        script = f"""logger:remove_handler(default),
                     [io:format("~s/0 ~s~n", [F, try {module}:F() of _ -> returned catch _:_ -> raised end])
                      || {{F, 0}} <- {module}:module_info(exports), F =/= module_info], halt()."""
        return dict(line.split() for line in output('erl', '-noshell', '-eval', script, cwd=self.folder).splitlines())

    def blamed(self, module, level):
        run = softcheck('--level', level, '--format', 'json', HERE / 'calls' / f'{module}.erl')
        return {row['function']: row['message'] for row in json_lines(run)}

    def test_calls_that_work_get_no_finding(self):
        outcomes = self.outcomes('working')
        self.assertEqual(set(outcomes.values()), {'returned'}, outcomes)
        self.assertEqual(self.blamed('working', 'possible'), {})

    def test_calls_that_fail_get_an_error(self):
        outcomes = self.outcomes('failing')
        self.assertEqual(set(outcomes.values()), {'raised'}, outcomes)
        self.assertEqual(set(self.blamed('failing', 'definite')), set(outcomes))

    def test_code_for_a_newer_release_is_checked(self):
        wrong = re.findall(r'^wrong_\w+', (HERE / 'calls/newer.erl').read_text(), re.M)
        blamed = self.blamed('newer', 'possible')
        self.assertEqual({str(function).split('/')[0] for function in blamed}, set(wrong), blamed)

    def test_a_narrow_spec_is_caught(self):
        narrow = self.folder / 'narrow.spec'
        narrow.write_text('''-module(lists).
            keymember(any(), pos_integer(), [tuple()]) -> boolean().
            keymap(fun(any()) -> any() end, pos_integer(), [tuple()]) -> [tuple()].''')
        complaints, _ = self.run_module('beyond_specs', self.dump('narrow', narrow))
        self.assertEqual({line.split()[0] for line in complaints}, {'lists:keymember/3'})

    def test_wrong_specs_are_caught(self):
        wrong = self.folder / 'lists.spec'
        wrong.write_text('''-module(lists).
            reversed([T]) -> [T].
            seq(pos_integer(), integer()) -> [integer()].
            last([T, ...]) -> T.
            member(any(), [any()]) -> boolean() + maybe.
            zip([A], [B]) -> [{B, A}].
            foldl(fun(Acc, T) -> Acc end, Acc, [T]) -> Acc.
            sum([number()]) -> integer().''')
        dump = self.dump('wrong', wrong, next(self.otp.glob('lib/*/src/lists.erl')))
        declared, _ = self.run_module('against_otp', dump)
        self.assertEqual([line.split()[0] for line in declared if line.startswith('lists:')],
                         ['lists:reversed/1', 'lists:member/2', 'lists:seq/2'])
        called, _ = self.run_module('against_vm', dump, 'wrong_calls')
        self.assertEqual([line.split()[0] for line in called], ['lists:foldl/3', 'lists:sum/1', 'lists:zip/2'])


if __name__ == '__main__':
    unittest.main()
