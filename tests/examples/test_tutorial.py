"""Follows doc/tutorial.md as a reader would, and compares what softcheck prints with what the page shows.

A block titled with a file's name creates that file, or edits it if it is a diff. A console block is run.
With the argument `update`, the page gets today's output instead.
"""
import re
import shlex
import subprocess
import sys
import unittest

from harness import ROOT, FolderTest, softcheck

PAGE = ROOT / 'doc' / 'tutorial.md'
BLOCK = re.compile(r'^```(?P<language>\w+)(?: title="(?P<file>.+)")?\n(?P<body>(?s:.*?))^```$', re.MULTILINE)
UPDATE = sys.argv[1:] == ['update']


def side_of(diff, signs):
    return ''.join(line[1:] for line in diff.splitlines(keepends=True) if line[0] in signs)


class Tutorial(FolderTest):
    def apply(self, name, diff):
        text = (self.folder / name).read_text()
        self.assertEqual(text.count(side_of(diff, ' -')), 1, diff)
        self.write(name, text.replace(side_of(diff, ' -'), side_of(diff, ' +')))

    def transcript(self, shown):
        commands = re.findall(r'^\$ softcheck (.*)$', shown, re.MULTILINE)
        self.assertTrue(commands, shown)
        return ''.join(f'$ softcheck {command}\n'
                       + softcheck(*shlex.split(command), cwd=self.folder, stderr=subprocess.STDOUT).stdout
                       for command in commands)

    def follow(self, block):
        """Does what the block says, and returns it as it should read."""
        if block['language'] == 'console':
            return f'```console\n{self.transcript(block["body"])}```'
        if block['language'] == 'diff':
            self.apply(block['file'], block['body'])
        elif block['file']:
            self.write(block['file'], block['body'])
        return block[0]

    def test_the_page_shows_real_output(self):
        page = PAGE.read_text()
        followed = BLOCK.sub(self.follow, page)
        self.assertIn('no findings', followed)
        self.maxDiff = None
        if UPDATE:
            PAGE.write_text(followed)
        else:
            self.assertEqual(page, followed, 'to take the new output, run this test with the argument `update`')


if __name__ == '__main__':
    unittest.main(argv=sys.argv[:1])
