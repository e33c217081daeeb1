"""A real client: headless Neovim, with the set-up that the manual gives."""
import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, SOFTCHECK, TIMEOUT_S, FolderTest

MODULE = '''-module(shop).
-export([price/1, double/1]).
price(Count) when Count > 0 -> {"é😀", Count};
price(_) -> {"é😀", sold_uot}.
double(N) when is_integer(N) -> N * 2.
'''
SPEC = '''-module(shop).
price(0..9) -> {string(), int() + sold_out}.
'''


class Neovim(FolderTest):
    def test_a_session(self):
        blocks = re.findall(r'```lua\n(.*?)```', (ROOT / 'doc' / 'editors.md').read_text(), re.DOTALL)
        self.write('init.lua', ''.join(block for block in blocks if 'vim.lsp.enable' not in block))
        self.write('shop.erl', MODULE)
        self.write('shop.spec', SPEC)
        self.write('session.lua', Path(__file__).with_name('neovim.lua').read_text())
        homes = {f'XDG_{kind}_HOME': str(self.folder) for kind in ('CONFIG', 'DATA', 'STATE', 'CACHE')}
        path = f'{Path(SOFTCHECK).parent}{os.pathsep}{os.environ["PATH"]}'
        subprocess.run(['nvim', '--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua'], cwd=self.folder,
                       env={**os.environ, **homes, 'PATH': path}, stdin=subprocess.DEVNULL, capture_output=True,
                       timeout=TIMEOUT_S, check=True)
        seen = json.loads((self.folder / 'seen.json').read_text())
        self.assertIsNone(seen.get('problem'))
        self.assertEqual((seen['code'], seen['underlined']), ('bad-return', 'sold_uot'))
        self.assertIn('1..9', seen['hover'])
        self.assertEqual(seen['ending'], ['-spec double(integer()) -> integer().', MODULE.split('\n')[-2]])
        self.assertEqual((self.folder / 'shop.spec').read_text(), SPEC)


if __name__ == '__main__':
    unittest.main()
