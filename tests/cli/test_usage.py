"""Options, help, and the messages for using them wrongly."""

import re
import unittest

from harness import FolderTest
from modules import faulty, module, needing, probing, provider


class Usage(FolderTest):
    def test_version_and_help_go_to_standard_output(self):
        self.assertRegex(self.softcheck('--version', status=0).stdout, r'^softcheck \d+\.\d+\.\d+\n$')
        self.assertIn('--write-baseline FILE', self.softcheck('--help', status=0).stdout)
        self.assertNotIn('--level', self.softcheck('explain', '-h', status=0).stdout)

    def test_each_mistake_is_named(self):
        self.write('shop.erl', module('shop'))
        self.write('shop.hrl', '')
        self.write('notes.txt', '')
        (self.folder / 'empty').mkdir()
        for words, message in [
            ('--levle strict', 'unknown option --levle; did you mean --level?'),
            ('-level=strict', 'did you mean --level?'),
            ('--colour=never', 'did you mean --color?'),
            ('--write x', 'did you mean --write-baseline?'),
            ('-x', 'unknown option -x\n'),
            ('--level', '--level needs a value'),
            ('--baseline --stats', '--baseline needs a value'),
            ('--level hard', 'expected definite, likely, possible or strict, not hard'),
            ('--only crash,bugs', 'expected crash, spec or dead, not bugs'),
            ('--only crash,', 'expected crash, spec or dead, not nothing'),
            ('--format xml', 'expected text, short, json, sarif or github, not xml'),
            ('--color=red', 'expected auto, always or never'),
            ('--stats=yes', '--stats takes no value'),
            ('-D=1', 'the macro has no name'),
            *((f'-j {count}', 'number of threads') for count in ('0', '-1', '2x', '9' * 30)),
            *((f'--shard {part}', 'expected K/N') for part in ('0/2', '3/2', '1', '1/', '1/2/3')),
            ('--spec-dir nowhere', 'no folder called nowhere'),
            ('--otp-root empty', 'empty holds no Erlang/OTP'),
            ('shpo.erl', 'shpo.erl: no such file; did you mean shop.erl?'),
            ('shop', 'did you mean shop.erl?'),
            ('shop.hrl', 'checked through the modules that include it'),
            ('notes.txt', 'not a .erl, .spec or .beam file'),
            ('empty', 'no modules found in empty'),
            ('explian syntax', 'did you mean explain?'),
            ('explain bad-retrun', 'did you mean bad-return?'),
        ]:
            with self.subTest(words):
                run = self.softcheck(*words.split(), status=2)
                self.assertIn(message, run.stderr)
                self.assertEqual(run.stdout, '')

    def test_the_rest_is_checked_after_a_missing_file(self):
        self.write('a.erl', faulty('a'))
        self.assertEqual(self.findings('absent.erl', 'a.erl', status=2), [('a.erl', 3, 'bad-spec')])

    def test_the_summary_counts_modules_and_findings(self):
        self.write('a.erl', module('a'))
        self.assertEqual(self.softcheck(status=0).stderr, 'softcheck: 1 module: no findings\n')
        self.write('b.erl', faulty('b'))
        self.assertIn('softcheck: 2 modules: 1 error (1 spec)\n', self.softcheck(status=1).stderr)
        self.write('c.erl', module('c', 'f( ->'))
        self.assertIn('(1 crash, 1 spec); not everything could be checked', self.softcheck(status=2).stderr)

    def test_two_dashes_end_the_options(self):
        self.write('-h.erl', faulty('a'))
        self.assertEqual(self.findings('--', '-h.erl', status=1), [('-h.erl', 3, 'bad-spec')])

    def test_macros_and_include_folders_attached_or_apart(self):
        self.write('a.erl', '-include("h.hrl").\n' + needing('a', '?N == ?H andalso ?FLAG'))
        self.write('headers/h.hrl', '-define(H, 3).\n')
        self.softcheck('-Iheaders', '-DN=3', '-DFLAG', status=0)
        self.softcheck('a.erl', '-I', 'headers', '-D', 'N=3', '-D', 'FLAG', status=0)
        self.softcheck('-Iheaders', '-DN=4', '-DFLAG', status=1)

    def test_pa_and_spec_dir_give_interfaces(self):
        self.write('src/a.erl', probing('a', 'b'))
        self.write('other/b.erl', provider('b'))
        self.softcheck('src', status=0)
        self.softcheck('src', '-pa', 'other', status=1)
        self.write('src/c.erl', module('c'))
        self.write('specs/c.spec', '-module(c).\nf() -> no_such_type().\n')
        self.assertEqual(self.findings('src/c.erl', '--spec-dir=specs', status=2), [('specs/c.spec', 2, 'bad-spec')])

    def test_otp_root_none_hides_the_installed_headers(self):
        self.write('a.erl', module('a', '-include_lib("kernel/include/file.hrl").\nf() -> #file_info{}.'))
        self.softcheck(status=0)
        self.assertEqual(self.findings('--otp-root', 'none', status=2)[0], ('a.erl', 3, 'syntax'))

    def test_stats_go_to_standard_error(self):
        self.write('a.erl', module('a'))
        run = self.softcheck('--stats', status=0)
        self.assertEqual(run.stdout, '')
        self.assertTrue(re.search(r'ms  analysing\n.* 3  lines\n.*ms  a\.erl\n', run.stderr, re.S), run.stderr)


if __name__ == '__main__':
    unittest.main()
