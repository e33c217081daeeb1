"""Clients differ in what they can show and in what they send."""

import json
import unittest

from lsp_client import Client, Json, ServerTest, codes
from projects import calling, exporting_if

TEXT = '-module(m).\nf() -> ok.\n'
ON_F = {'line': 1, 'character': 0}


class Clients(ServerTest):
    def ask(self, capabilities: Json, method: str, **parameters: Json) -> Json:
        client, path = self.start(capabilities=capabilities), self.folder / 'm.erl'
        client.open(path, TEXT)
        return client.request(method, {'textDocument': {'uri': path.as_uri()}, **parameters})['result']

    def test_a_hover_is_in_the_format_that_the_client_prefers(self) -> None:
        for formats, kind in [('', 'plaintext'), ('plaintext markdown', 'plaintext'), ('new markdown', 'markdown')]:
            capabilities = {'textDocument': {'hover': {'contentFormat': formats.split()}}}
            contents = self.ask(capabilities, 'textDocument/hover', position=ON_F)['contents']
            self.assertEqual((contents['kind'], '```' in contents['value']), (kind, kind == 'markdown'))

    def test_code_actions_are_only_for_a_client_that_takes_them(self) -> None:
        place = {'start': ON_F, 'end': ON_F}
        self.assertEqual(len(self.ask(None, 'textDocument/codeAction', range=place)), 1)
        self.assertEqual(self.ask({}, 'textDocument/codeAction', range=place), [])
        client = Client()
        self.assertIs(client.initialize({})['capabilities']['codeActionProvider'], False)
        client.shut_down()

    def test_the_process_id_is_accepted(self) -> None:
        self.start('--clientProcessId=12')
        self.start('--stdio', '--clientProcessId', '12')

    def test_a_lone_surrogate_keeps_its_column(self) -> None:
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, TEXT)
        text = '-module(m).\nf() -> {"\ud83d \ude00\U0001F600 \\\\ud800", 1 + a}.\n'
        column = len(text.split('\n')[1].split('a}')[0].encode('utf-16-le', 'surrogatepass')) // 2
        for escaped in (True, False):
            client.versions[path] += 1
            change = {'textDocument': {'uri': path.as_uri(), 'version': client.versions[path]},
                      'contentChanges': [{'text': text}]}
            message = json.dumps({'method': 'textDocument/didChange', 'params': change}, ensure_ascii=escaped)
            client.send_body(message.encode('utf-8', 'surrogatepass'))
            self.assertEqual([each['range']['start']['character'] for each in client.diagnostics(path)], [column])

    def test_a_test_sees_the_exports_for_tests(self) -> None:
        self.write('rebar.config', '')
        self.write('src/a.erl', exporting_if('a', 'TEST'))
        client = self.start()
        for name, expected in (('test/b.erl', []), ('src/b.erl', [(2, 'undefined-function')])):
            path = self.write(name, '')
            client.open(path, calling('b', 'a:g()'))
            self.assertEqual(codes(client.diagnostics(path)), expected)

    def test_an_escript_is_checked(self) -> None:
        client, path = self.start(), self.write('tool', '#!/usr/bin/env escript\n')
        client.open(path, '#!/usr/bin/env escript\nmain(_) -> 1 + a.\n')
        self.assertEqual(codes(client.diagnostics(path)), [(1, 'bad-argument')])


if __name__ == '__main__':
    unittest.main()
