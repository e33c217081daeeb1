"""Buffers stand in for files: positions in them, and which diagnostics go to which file."""
import unittest

from lsp_client import ServerTest, codes, covered


class Positions(ServerTest):
    def test_columns_are_utf16_however_the_text_is_laid_out(self):
        client, path = self.start(), self.folder / 'a folder é' / 'm.erl'
        line = 'f() ->\t{"é€😀", ?Nöne}.'
        for text in line, f'\ufeff{line}', f'%\r\n{line}\r\n', f'%\r%\n{line}', f'%\0\n{line}', \
                f'% coding: latin-1\n{line}':
            with self.subTest(text=text):
                client.open(path, text)
                [diagnostic] = client.diagnostics(path)
                self.assertEqual(covered(text, diagnostic['range']), '?Nöne')

    def test_related_place(self):
        client, path = self.start(), self.folder / 'm.erl'
        text = 'f() -> {"😀", "open}.\ng() -> "b".'
        client.open(path, text)
        [diagnostic] = client.diagnostics(path)
        [related] = diagnostic['relatedInformation']
        self.assertEqual((diagnostic['severity'], diagnostic['source']), (1, 'softcheck'))
        self.assertEqual(related['location']['uri'], path.as_uri())
        self.assertEqual(covered(text, related['location']['range']), '"')
        self.assertEqual(related['location']['range']['start'], {'line': 0, 'character': 14})


class LargeModules(ServerTest):
    PADDING = ''.join(f'pad{n}(X) -> {{X + {n}, [X | lists:seq(1, {n})]}}.\n' for n in range(4000))

    def text(self, top, helper):
        return f'-export([f/0, g/0]).\n{top}f() -> 1 + one.\nh() -> {helper}.\ng() -> h() + 1.\n{self.PADDING}'

    def test_an_edit_checks_its_own_function_at_once_and_the_rest_at_the_pause(self):
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, self.text('', '1'))
        self.assertEqual(codes(client.diagnostics(path)), [(1, 'bad-argument')])
        client.change(path, self.text('e() -> length(1).\n\n', '1'))
        self.assertEqual(codes(client.diagnostics(path)), [(1, 'bad-argument'), (3, 'bad-argument')])
        client.change(path, self.text('e() -> length(1).\n\n', 'two'))
        found = client.await_codes(path, ['bad-argument'] * 3)
        self.assertEqual([line for line, _ in codes(found)], [1, 3, 5])
        client.change(path, self.text('', 'two'))
        found = client.await_codes(path, ['bad-argument'] * 2)
        self.assertEqual([line for line, _ in codes(found)], [1, 3])


class Files(ServerTest):
    def test_the_buffer_counts_and_closing_clears(self):
        client, path = self.start(), self.write('m.erl', 'f() -> 1.\n')
        client.open(path, 'f() -> 1.\ng( -> 2.\n')
        self.assertEqual(codes(client.diagnostics(path)), [(1, 'syntax')])
        client.change(path, 'f() -> 1.\ng() -> 2.\n')
        self.assertEqual(client.diagnostics(path), [])
        client.change(path, 'f(')
        self.assertEqual(codes(client.diagnostics(path)), [(0, 'syntax')])
        client.close(path)
        client.await_codes(path, [])
        self.assertEqual(path.read_text(), 'f() -> 1.\n')

    def test_a_burst_ends_with_the_newest_text(self):
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, '')
        for line in range(50):
            client.change(path, '\n' * line + 'f( -> 1.')
        self.assertEqual(codes(client.diagnostics(path)), [(49, 'syntax')])

    def test_a_header_buffer_rechecks_its_users(self):
        client, path, header = self.start(), self.folder / 'm.erl', self.write('m.hrl', '-define(A, 1).\n')
        client.open(path, '-include("m.hrl").\nf() -> ?A.\n')
        self.assertEqual(client.diagnostics(path), [])
        client.open(header, '-define(B, 1).\n')
        client.await_codes(path, ['syntax'])
        client.change(path, '-include("m.hrl").\nf() -> {?A}.\n')
        self.assertEqual(codes(client.diagnostics(path)), [(1, 'syntax')])
        client.close(header)
        client.await_codes(path, [])

    def test_a_fault_in_a_shared_header_shows_once_while_a_user_is_open(self):
        client, header = self.start(), self.write('h.hrl', '-record(r, {a,}).\n')
        users = [self.folder / 'a.erl', self.folder / 'b.erl']
        for path in users:
            client.open(path, '-include("h.hrl").\nf() -> 1.\n')
            self.assertEqual(client.diagnostics(path), [])
        for path in users:
            client.request('nothing')
            self.assertEqual(codes(client.published[header.as_uri()]['diagnostics']), [(0, 'syntax')])
            client.close(path)
        client.await_codes(header, [])

    def test_a_side_car_that_was_never_saved(self):
        client, path, spec = self.start(), self.folder / 'm.erl', self.folder / 'm.spec'
        client.open(path, '-module(m).\nf() -> 1.\n')
        client.open(spec, '-module(m).\ng() -> int().\n')
        self.assertEqual(codes(client.diagnostics(spec)), [(1, 'bad-spec')])
        client.change(path, '-module(m).\ng() -> 1.\n')
        client.await_codes(spec, [])

    def test_a_spec_with_no_code(self):
        client, spec = self.start(), self.folder / 'm.spec'
        for text in '-module(m).\n', 'f() -> 1.\n':
            client.open(spec, text)
            self.assertEqual(codes(client.diagnostics(spec)), [(0, 'unknown-module')])

    def test_a_buffer_opened_through_a_link(self):
        self.write('real/m.hrl', '-define(A, 1).\n')
        (self.folder / 'link').symlink_to('real')
        client, path = self.start(), self.folder / 'real' / 'm.erl'
        client.open(self.folder / 'link' / 'm.hrl', '-define(A 1).\n')
        client.open(path, '-include("m.hrl").\nf() -> 1.\n')
        client.await_codes(self.folder / 'link' / 'm.hrl', ['syntax'])

    def test_changes_on_disk(self):
        client, path = self.start(), self.write('src/m.erl', '')
        client.open(path, 'f() -> ?LIMIT.\n')
        client.await_codes(path, ['syntax'])
        config = self.write('rebar.config', "{erl_opts, [{d, 'LIMIT', 7}]}.\n")
        client.notify('workspace/didChangeWatchedFiles', {'changes': [{'uri': config.as_uri(), 'type': 1}]})
        client.await_codes(path, [])
        self.write('rebar.config', '{softcheck, [{level, severe}]}.\n')
        client.notify('textDocument/didSave', {'textDocument': {'uri': config.as_uri()}})
        client.await_codes(config, ['syntax'])

    def test_options_apply(self):
        client, path = self.start('-DLIMIT=7'), self.folder / 'm.erl'
        client.open(path, 'f() -> ?LIMIT.\n')
        self.assertEqual(client.diagnostics(path), [])

    def test_what_stops_a_check_is_shown(self):
        client, path = self.start('--otp-root', str(self.folder)), self.folder / 'm.erl'
        client.open(path, 'f() -> 1.\n')
        [diagnostic] = client.diagnostics(path)
        self.assertIn('holds no Erlang/OTP', diagnostic['message'])


if __name__ == '__main__':
    unittest.main()
