"""Files as people save them give the findings of the clean files, in the same places."""
import unittest

from harness import FolderTest, json_lines

FILES = {
    'rebar.config': "% é\n{erl_opts, [{i, \"hé der\"}, {d, 'DRINK', 'thé'}]}.\n",
    'hé der/menu.hrl': "% é\n-record(menu, {'entrée' = 1 :: integer()}).\n",
    'src/café.spec': "% é\n-module(café).\nordré() -> {'crème', 'café'}. oublié() -> ok.\n",
    'src/café.erl': '''% é
-module(café).
-include("menu.hrl").
ordré() ->\t{crème, ?DRINK}.
carte() ->\t"àé", #menu{entrée = "pâté"}.
''',
}

WAYS = {
    'CRLF': lambda text: text.replace('\n', '\r\n').encode(),
    'CR': lambda text: text.replace('\n', '\r').encode(),
    'no final newline': lambda text: text.rstrip().encode(),
    'byte-order mark': lambda text: text.encode('utf-8-sig'),
    'Latin-1': lambda text: text.encode('latin-1'),
    'declared Latin-1': lambda text: text.replace('% é', '% -*- coding: latin-1 -*-').encode('latin-1'),
    'UTF-16 with a mark': lambda text: text.replace('\n', '\r\n').encode('utf-16'),
    'UTF-16 without one': lambda text: text.encode('utf-16-be'),
    'escript': lambda text: (text.replace('% é', '#!/usr/bin/env escript') if '-include' in text else text).encode(),
}


class Encodings(FolderTest):
    def findings_when_saved(self, save):
        for name, text in FILES.items():
            self.write(name, save(text))
        return json_lines(self.softcheck('--format=json', '--otp-root=none', status=2))

    def test_every_way_gives_the_same(self):
        clean = self.findings_when_saved(str.encode)
        self.assertEqual([(row['file'], row['line'], row['column'], row['code']) for row in clean],
                         [('src/café.erl', 4, 12, 'bad-return'), ('src/café.erl', 5, 33, 'bad-field'),
                          ('src/café.spec', 3, 31, 'bad-spec')])
        for name, save in WAYS.items():
            with self.subTest(name):
                self.assertEqual(self.findings_when_saved(save), clean)


if __name__ == '__main__':
    unittest.main()
