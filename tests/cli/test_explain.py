"""`softcheck explain`, and the examples of doc/findings.md, which is its source."""

import re
import unittest

from harness import ROOT, FolderTest

PAGE = (ROOT / 'doc/findings.md').read_text()
SECTIONS = dict(re.findall(r'^## (\S+)\n\n(.*?)(?=^## |\Z)', PAGE, re.M | re.S))


def files_in(text):
    return {name: body for body, name in re.findall(r'```erlang\n(%% (\S+)\n.*?)```', text, re.S)}


class Explain(FolderTest):
    def test_every_code_has_its_section(self):
        listed = dict(line.split(None, 1) for line in self.softcheck('explain', status=0).stdout.splitlines())
        self.assertEqual(listed, {code: text.split('\n')[0] for code, text in SECTIONS.items()})

    def test_a_section_is_printed_whole_and_alone(self):
        for code, text in SECTIONS.items():
            words = re.sub('```.*', '', text).split()
            self.assertEqual(self.softcheck('explain', code, status=0).stdout.split(), [f'{code}:', *words])

    def test_each_example_gets_its_finding_and_its_fix_none(self):
        for code, text in SECTIONS.items():
            faulty, fixed = map(files_in, text.split('\nTo fix it'))
            if faulty:
                with self.subTest(code):
                    self.check_example(code, faulty, fixed, 'strict' if '--level strict' in text else 'possible')

    def check_example(self, code, faulty, fixed, level):
        (self.folder / code / 'specs').mkdir(parents=True)
        options = {'cwd': self.folder / code}
        words = ['--level', level, '--spec-dir', 'specs', *(name for name in faulty if name.endswith('.erl'))]
        for name, body in faulty.items():
            self.write(f'{code}/{name}', body)
        marked = [(name, number, code) for name, body in faulty.items()
                  for number, line in enumerate(body.split('\n'), 1) if line.endswith('% <-')]
        status = 2 if code == 'syntax' else 0 if 'This is a note' in SECTIONS[code] else 1
        self.assertEqual(self.findings(*words, status=status, **options), marked)
        for name, body in fixed.items():
            self.write(f'{code}/{name}', body)
        self.assertEqual(self.findings(*words, status=0, **options), [])


if __name__ == '__main__':
    unittest.main()
