"""Effects in each format, `--only`, and the closing summary."""

import json
import unittest

from harness import FolderTest, json_lines

# One finding of each effect, and a note.
MIXED = '''crash() -> 1 + a.
-spec spec() -> ok.
spec() -> no.
dead() -> case a of b -> 1; a -> 2 end.
note() -> elsewhere:f().
'''


class Effects(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.write('a.erl', MIXED)

    def shown(self, format: str) -> str:
        return self.softcheck('--format', format, status=1).stdout

    def test_json_has_it_apart_from_the_message(self):
        rows = json_lines(self.softcheck('--format', 'json', status=1))
        self.assertEqual([row['effect'] for row in rows], ['crash', 'spec', 'dead', None])
        self.assertNotIn('(crash)', rows[0]['message'])

    def test_the_formats_for_people_end_the_message_with_it(self):
        self.assertRegex(self.shown('text'), r'^error\[bad-argument\]: .* \(crash\)\n')
        self.assertRegex(self.shown('short'), r'^a.erl:1:16: error: .* \(crash\) \[bad-argument\]\n')
        self.assertRegex(self.shown('github'), r'^::error .*title=bad-argument::.* \(crash\)')

    def test_sarif_has_it_as_a_property(self):
        results = json.loads(self.shown('sarif'))['runs'][0]['results']
        self.assertEqual([result.get('properties', {}).get('effect') for result in results],
                         ['crash', 'spec', 'dead', None])

    def test_only_chooses_the_findings_and_the_exit_status(self):
        self.assertEqual(self.findings('--only', 'spec', status=1), [('a.erl', 3, 'bad-return')])
        self.assertEqual([line for _, line, _ in self.findings('--only=dead,crash', status=1)], [1, 4])
        self.write('a.erl', 'f() -> 1 + a.\n')
        self.assertIn('no findings; --only leaves out 1', self.softcheck('--only', 'dead', status=0).stderr)

    def test_only_never_hides_what_blocks_the_check(self):
        self.write('b.erl', 'f( ->')
        self.assertEqual(self.findings('--only', 'dead', status=2),
                         [('a.erl', 4, 'dead-clause'), ('b.erl', 1, 'syntax')])

    def test_only_does_not_narrow_a_baseline(self):
        self.softcheck('--only', 'crash', '--write-baseline', 'known', status=0)
        self.softcheck('--baseline', 'known', status=0)
        self.assertNotIn('no longer', self.softcheck('--only', 'dead', '--baseline', 'known', status=0).stderr)


class Summary(FolderTest):
    def test_it_counts_by_effect_and_names_the_next_step(self):
        self.write('a.erl', MIXED)
        lines = self.softcheck('--format', 'short', status=1).stderr.splitlines()
        self.assertEqual(lines[0], 'softcheck: 1 module: 3 errors (1 crash, 1 spec, 1 dead), 1 note')
        self.assertIn('next: start with `--only crash`', lines[-1])
        self.assertIn('next: see `softcheck explain dead-clause`', self.softcheck('--only', 'dead', status=1).stderr)
        self.write('b.erl', '\nf( ->')
        self.assertIn('next: mend b.erl:2', self.softcheck(status=2).stderr)

    def test_it_lists_the_first_ten_crashes(self):
        for number in range(10, 22):
            self.write(f'm{number}.erl', 'f() -> 1 + a.\n')
        lines = self.softcheck(status=1).stderr.splitlines()
        self.assertEqual([line.split()[3] for line in lines[1:11]], [f'm{number}.erl:1:' for number in range(10, 20)])
        self.assertEqual(lines[11], 'softcheck:   and 2 more')

    def test_unknown_modules_are_one_line_in_text_only(self):
        self.write('a.erl', 'f() -> {yon:f(), far:f()}.\n')
        self.write('b.erl', 'f() -> far:f().\n')
        run = self.softcheck(status=0)
        self.assertEqual(run.stdout, '')
        self.assertIn('2 unknown modules were not checked: far, yon;', run.stderr)
        self.assertEqual(len(self.findings(status=0)), 3)
        self.write('b.erl', 'f() -> [' + ', '.join(f'm{number}:f()' for number in range(9)) + '].\n')
        self.assertIn('m6 and 3 more;', self.softcheck(status=0).stderr)


if __name__ == '__main__':
    unittest.main()
