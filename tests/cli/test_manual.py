"""The manual, the man page and the completions keep up with the program."""

import os
import pty
import re
import select
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, SOFTCHECK, TIMEOUT_S, FolderTest, softcheck

ENVIRONMENT = {**os.environ, 'PATH': f'{Path(SOFTCHECK).parent}:{os.environ["PATH"]}', 'TERM': 'xterm'}
HOME, END = '\x01', '\x05'  # the keys that go to the start and the end of the line


class Manual(unittest.TestCase):
    def test_every_command_and_option_is_described(self):
        text = softcheck('--help').stdout
        names = re.findall(r'^  (softcheck [a-z]+)', text, re.M) + re.findall(r'^  (-[\w-]+)', text, re.M)
        self.assertIn('--shard', names)
        for page in ('doc/command-line.md', 'doc/softcheck.1'):
            content = (ROOT / page).read_text().replace('\\-', '-')
            self.assertEqual([name for name in names if name not in content], [], page)

    def test_the_readme_lists_every_page(self):
        listed = set(re.findall(r'^\| \[.*?\]\(doc/([\w-]+\.md)\)', (ROOT / 'README.md').read_text(), re.M))
        self.assertEqual(listed, {page.name for page in (ROOT / 'doc').glob('*.md')})

    def test_links_lead_somewhere(self):
        for page in [ROOT / 'README.md', *(ROOT / 'doc').glob('*.md')]:
            prose = re.sub(r'```.*?```|`.*?`', '', page.read_text(), flags=re.S)
            for path, anchor in re.findall(r'\]\((?!https?:)([^)#]*)#?([^)]*)\)', prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f'{page.name}: {path}')
                headings = re.findall(r'^#+ (.*)', target.read_text(), re.M) if anchor else ['']
                anchors = [re.sub(r'[^\w -]', '', heading).lower().replace(' ', '-') for heading in headings]
                self.assertIn(anchor, anchors, f'{page.name}: {path}')


class Completions(FolderTest):
    """Types a line into a real shell, presses Tab, and has the shell print what it made of it."""

    CASES = {
        '--write-b': '--write-baseline',
        '--level st': '--level strict',
        '--only cr': '--only crash',
        '--format=sa': '--format=sarif',
        'expl': 'explain',
        'explain dead': 'explain dead-clause',
        'infer --syntax e': 'infer --syntax erlang',
        'fi': 'fix',
        'fix --w': 'fix --write',
        'sho': 'shop.erl',
        '-I he': '-I headers',
        '--baseline shop.t': '--baseline shop.txt',
    }

    def check_shell(self, command, set_up):
        for name in ('shop.erl', 'shop.txt', 'headers/a.hrl', 'help.erl'):
            self.write(name, '')
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        with subprocess.Popen(command, stdin=terminal, stdout=terminal, stderr=terminal, cwd=self.folder,
                              env={**ENVIRONMENT, 'HOME': str(self.folder)}, start_new_session=True) as shell:
            os.close(terminal)
            try:
                self.type(keyboard, f'{set_up}; echo "<"ready">"\n')
                made = {typed: self.type(keyboard, f'softcheck {typed}\t{HOME}printf "\\74%s>" "$(echo {END} )"\n')
                        for typed in self.CASES}
            finally:
                shell.kill()
        self.assertEqual(made, {typed: f'softcheck {line}' for typed, line in self.CASES.items()})

    def type(self, keyboard, keys):
        os.write(keyboard, keys.encode())
        screen = ''
        while not (answer := re.search(r'<(ready|softcheck [^<>]*?)/?>', screen)):
            self.assertTrue(select.select([keyboard], [], [], TIMEOUT_S)[0], screen)
            screen += os.read(keyboard, 4096).decode(errors='replace')
        return answer[1]

    def test_bash(self):
        self.check_shell(['bash', '--norc', '-i'], f'source "{ROOT}/completions/softcheck.bash"')

    def test_zsh(self):
        self.check_shell(['zsh', '-fi'],
                         f'bindkey -e; fpath+=("{ROOT}/completions"); autoload compinit; compinit -uD')


if __name__ == '__main__':
    unittest.main()
