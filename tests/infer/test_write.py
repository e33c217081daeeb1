"""`softcheck infer --write` adds what is missing, and changes nothing else."""

import subprocess
import unittest

from harness import FolderTest

BEFORE = ("-module(m).\n-export([f/0, g/0, h/0, i/0]).\n\n%% caf\u00e9\nf() -> 'th\u00e9'.\n\n"
          '-spec g() -> atom().\ng() -> ok.\n\nh() -> 1. i() -> 2.')
AFTER = ("-module(m).\n-export([f/0, g/0, h/0, i/0]).\n\n%% caf\u00e9\n-spec f() -> th\u00e9.\nf() -> 'th\u00e9'.\n\n"
         '-spec g() -> atom().\ng() -> ok.\n\n-spec h() -> 1.\nh() -> 1. -spec i() -> 2.\ni() -> 2.')


class Write(FolderTest):
    def write_twice(self, path, *options):
        self.softcheck('infer', '--write', *options, 'm.erl', status=0)
        written, before = path.read_bytes(), path.stat()
        self.assertIn('added 0 specs', self.softcheck('infer', '--write', *options, 'm.erl', status=0).stderr)
        self.assertEqual((path.read_bytes(), path.stat().st_ino), (written, before.st_ino))
        return written

    def test_source_keeps_its_encoding_and_line_endings(self):
        for encoding in ('utf-8', 'utf-8-sig', 'latin-1', 'utf-16'):
            for ending in ('\n', '\r\n', '\r'):
                with self.subTest(encoding=encoding, ending=ending):
                    path = self.write('m.erl', BEFORE.replace('\n', ending).encode(encoding))
                    written = self.write_twice(path, '--syntax', 'erlang')
                    self.assertEqual(written.decode(encoding).replace("'", ''),
                                     AFTER.replace('\n', ending).replace("'", ''))

    def test_permissions_are_kept(self):
        path = self.write('m.erl', BEFORE)
        path.chmod(0o640)
        self.write_twice(path, '--syntax', 'erlang')
        self.assertEqual(path.stat().st_mode & 0o777, 0o640)

    def test_a_side_car_is_created_for_the_functions_with_no_spec(self):
        self.write('m.erl', '-module(m).\n-export([f/0, g/0]).\nf() -> receive go -> 1 end.\n'
                            '-spec g() -> ok.\ng() -> ok.\n')
        self.assertEqual(self.write_twice(self.folder / 'm.spec'), b'-module(m).\n\n+mbox(f/0) = go.\n\nf() -> 1.\n')

    def test_a_side_car_is_added_to(self):
        self.write('m.erl', '-module(m).\n-export([f/0, g/0]).\nf() -> receive go -> 1 end.\ng() -> f().\n')
        mine = b'% mine\r\n+mbox = go.\r\nf() -> 1. % no newline'
        self.assertEqual(self.write_twice(self.write('m.spec', mine)), mine + b'\r\n\r\ng() -> 1.\r\n')

    def test_a_recursive_type_gets_a_name_that_is_free(self):
        path = self.write('m.erl', '-module(m).\n-export([f/1]).\n-export_type([f_arg/0]).\n-type f_arg() :: taken.\n'
                                   'f(z) -> ok;\nf({s, N}) -> f(N).\n')
        self.assertIn(b'-type f_arg2() :: z | {s, f_arg2()}.\n-spec f(f_arg2()) -> ok.\nf(z)',
                      self.write_twice(path, '--syntax', 'erlang'))
        subprocess.run(['erlc', '-Werror', path], cwd=self.folder, check=True)

    def test_a_line_number_is_not_written_into_a_spec(self):
        path = self.write('m.erl', '-module(m).\n-export([f/0]).\nf() -> {var, ?LINE, 7}.\n')
        self.assertIn(b'-spec f() -> {var, pos_integer(), 7}.', self.write_twice(path, '--syntax', 'erlang'))
        self.softcheck('m.erl', status=0)

    def test_how_a_record_starts_is_not_written_into_a_spec(self):
        path = self.write('m.erl', '-module(m).\n-export([new/0]).\n'
                                   '-record(s, {count = 0 :: integer(), waiting :: queue:queue()}).\n'
                                   'new() -> #s{waiting = queue:new()}.\n')
        self.assertIn(b'-spec new() -> #s{}.', self.write_twice(path, '--syntax', 'erlang'))

    def test_a_side_of_a_spec_that_would_bring_a_finding_is_given_up(self):
        path = self.write('m.erl', '-module(m).\n-export([f/1]).\n'
                                   'f(N) when is_integer(N) -> g({ok, N}).\n'
                                   'g({ok, _}) -> good;\ng({error, _}) -> bad.\n')
        self.softcheck('--write-baseline', 'before', 'm.erl', status=0)
        written = self.write_twice(path, '--syntax', 'erlang')
        self.assertIn(b'-spec f(integer()) -> good.', written)
        self.assertIn(b'-spec g(any()) -> good | bad.', written)
        self.softcheck('--baseline', 'before', 'm.erl', status=0)

    def test_an_included_file_is_left_alone(self):
        header = self.write('h.hrl', 'g() -> 1.\n')
        path = self.write('m.erl', '-module(m).\n-export([f/0]).\n-include("h.hrl").\nf() -> g().\n')
        self.assertNotIn(b'-spec g', self.write_twice(path, '--syntax', 'erlang'))
        self.assertEqual(header.read_text(), 'g() -> 1.\n')

    def test_a_module_that_cannot_be_read_whole_is_not_written(self):
        broken = self.write('m.erl', '-module(m).\nf() -> ok.\ng( -> 1.\n')
        sound = self.write('n.erl', '-module(n).\nf() -> ok.\n')
        self.softcheck('infer', '--write', '--syntax', 'erlang', '.', status=2)
        self.assertNotIn('-spec', broken.read_text())
        self.assertIn('-spec f() -> ok.', sound.read_text())

    def test_a_file_that_cannot_be_written_is_named(self):
        self.write('m.erl', '-module(m).\n-export([f/0]).\nf() -> ok.\n')
        subprocess.run(['erlc', '+debug_info', 'm.erl'], cwd=self.folder, check=True)
        compiled = (self.folder / 'm.beam').read_bytes()
        run = self.softcheck('infer', '--write', '--syntax', 'erlang', 'm.beam', status=2)
        self.assertIn('m.beam: cannot write', run.stderr)
        self.assertEqual((self.folder / 'm.beam').read_bytes(), compiled)


if __name__ == '__main__':
    unittest.main()
