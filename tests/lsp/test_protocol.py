"""The conversation with a client: its start and end, framing, and messages that are wrong."""
import json
import unittest

from lsp_client import Client, ServerTest, codes


class Lifetime(ServerTest):
    def test_capabilities(self):
        client = Client('--stdio')
        result = client.initialize()
        self.assertEqual(result['capabilities']['textDocumentSync'], {'openClose': True, 'change': 1, 'save': True})
        self.assertTrue(result['capabilities']['hoverProvider'])
        self.assertEqual(result['serverInfo']['name'], 'softcheck')
        self.assertEqual(client.shut_down(), (0, ''))

    def test_requests_out_of_turn(self):
        client = Client()
        self.assertEqual(client.request('textDocument/hover')['error']['code'], -32002)
        client.initialize()
        self.assertEqual(client.request('initialize')['error']['code'], -32600)
        self.assertEqual(client.request('textDocument/rename')['error']['code'], -32601)
        self.assertEqual(client.request('textDocument/hover')['error']['code'], -32602)
        self.assertIsNone(client.request('shutdown')['result'])
        self.assertEqual(client.request('textDocument/hover')['error']['code'], -32600)
        self.assertEqual(client.finish(), (0, ''))

    def test_exit_without_shutdown(self):
        client = Client()
        client.initialize()
        client.notify('exit')
        self.assertEqual(client.process.wait(), 1)
        self.assertEqual(client.finish(), (1, ''))

    def test_client_goes_away_in_mid_message(self):
        client = Client()
        client.send_bytes(b'Content-Length: 100\r\n\r\n{')
        self.assertEqual(client.finish(), (1, ''))

    def test_paths_are_refused(self):
        self.assertIn('takes no path', self.softcheck('lsp', 'a.erl', status=2).stderr)

    def test_asks_to_watch_files_only_if_the_client_can(self):
        for able in True, False:
            client = self.start(capabilities={'workspace': {'didChangeWatchedFiles': {'dynamicRegistration': able}}})
            client.send_body(b'{"jsonrpc":"2.0","id":"watch","result":null}')
            client.request('nothing')
            self.assertEqual([each['method'] for each in client.others], ['client/registerCapability'] * able)


class Framing(ServerTest):
    def test_other_headers_and_split_writes(self):
        client = self.start()
        body = json.dumps({'id': 'é', 'method': 'nothing'}, ensure_ascii=False).encode()
        for byte in b'Content-Type: application/vscode-jsonrpc\r\ncontent-length:%d\r\n\r\n%s' % (len(body), body):
            client.send_bytes(bytes([byte]))
        self.assertEqual(client.response()['id'], 'é')

    def test_lost_framing_ends_the_server(self):
        for header in b'Content-Length: -1', b'Content-Length: 99999999999999999999', b'Length: 2', b'x' * 2000:
            client = Client()
            client.send_bytes(header + b'\r\n\r\n{}')
            status, errors = client.finish()
            self.assertEqual(status, 2)
            self.assertIn('header', errors)

    def test_unreadable_messages_cost_only_themselves(self):
        client = self.start()
        for body in b'', b'{"id":', b'"\xff"', b'[' * 100000, b' ' * ((32 << 20) + 1):
            client.send_body(body)
            response = client.response()
            self.assertEqual((response['id'], response['error']['code']), (None, -32700))
        self.assertIn('limit of 32 MB', client.others[-1]['params']['message'])
        for body in b'[]', b'7', b'{"method":7}':
            client.send_body(body)
            self.assertEqual(client.response()['error']['code'], -32600)

    def test_faulty_edits_are_reported_and_change_nothing(self):
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, 'f( -> 1.')
        client.notify('textDocument/didOpen', {'textDocument': {'uri': 7}})
        client.notify('textDocument/didChange', {'textDocument': {'uri': path.as_uri(), 'version': 9},
                                                 'contentChanges': [{'range': {}, 'text': 'f() -> 1.'}]})
        client.notify('$/cancelRequest', {'id': 1})
        client.request('nothing')
        self.assertEqual(codes(client.diagnostics(path)), [(0, 'syntax')])
        self.assertEqual([each['method'] for each in client.others], ['window/showMessage'] * 2)

    def test_only_local_modules_are_checked(self):
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, 'f() -> 1.')
        for uri in 'untitled:a.erl', f'{path.as_uri()}%00.erl', (self.folder / 'notes.txt').as_uri():
            client.notify('textDocument/didOpen', {'textDocument': {'uri': uri, 'version': 1, 'text': '('}})
        client.request('nothing')
        self.assertEqual(client.diagnostics(path), [])
        self.assertEqual(list(client.published), [path.as_uri()])


if __name__ == '__main__':
    unittest.main()
