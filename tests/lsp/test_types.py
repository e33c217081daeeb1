"""What the engine gives an editor: findings, hover and inferred specs."""
import subprocess
import time
import unittest

from lsp_client import ServerTest, codes, covered

SHOP = '''-module(shop).
-export([price/1]).
price(tea) -> {ok, 3};
price(_) -> {error, sold_uot}.
'''
SHOP_SPEC = '''-module(shop).
price(atom()) -> {ok, int()} + {error, sold_out}.
'''


def position(text, before):
    """Where `before` first starts."""
    lines = text[:text.index(before)].split('\n')
    return {'line': len(lines) - 1, 'character': len(lines[-1].encode('utf-16-le')) // 2}


class Findings(ServerTest):
    def test_a_finding_points_at_the_slip_and_at_the_spec(self):
        client, path, spec = self.start(), self.folder / 'shop.erl', self.write('shop.spec', SHOP_SPEC)
        client.open(path, SHOP)
        [diagnostic] = client.diagnostics(path)
        self.assertEqual((diagnostic['code'], covered(SHOP, diagnostic['range'])), ('bad-return', 'sold_uot'))
        self.assertIn('did you mean sold_out?', diagnostic['message'])
        self.assertIn(' (spec)\n', diagnostic['message'])
        self.assertIn(spec.as_uri(), [each['location']['uri'] for each in diagnostic['relatedInformation']])

    def test_a_changed_spec_rechecks_its_module_and_callers(self):
        client = self.start()
        shop, spec, till = self.write('shop.erl', SHOP), self.write('shop.spec', SHOP_SPEC), self.folder / 'till.erl'
        client.open(shop, SHOP)
        client.open(till, 'f() -> shop:price(tea).\n')
        self.assertEqual(client.diagnostics(till), [])
        client.open(spec, SHOP_SPEC.replace('sold_out', 'sold_uot'))
        client.await_codes(shop, [])
        client.change(spec, SHOP_SPEC.replace('atom()', 'int()'))
        client.await_codes(till, ['bad-argument'])
        client.close(spec)
        client.await_codes(till, [])
        client.await_codes(shop, ['bad-return'])

    def test_a_changed_module_rechecks_its_callers(self):
        client, shop, till = self.start(), self.write('shop.erl', SHOP), self.folder / 'till.erl'
        client.open(till, 'f() -> shop:price(tea).\n')
        self.assertEqual(client.diagnostics(till), [])
        client.open(shop, SHOP.replace('price', 'cost'))
        client.await_codes(till, ['undefined-function'])

    def test_a_pause_in_typing_brings_in_what_changed_unannounced(self):
        client, till, text = self.start(), self.folder / 'till.erl', 'f() -> shop:price(tea).\n'
        self.write('shop.erl', SHOP)
        client.open(till, text)
        self.assertEqual(client.diagnostics(till), [])
        self.write('shop.erl', SHOP.replace('price', 'cost'))
        client.change(till, text + '\n')
        client.await_codes(till, ['undefined-function'])

    def test_a_half_typed_function_costs_only_itself(self):
        client, path = self.start(), self.folder / 'm.erl'
        typed = 'g(X) -> case X of {ok, [Y | _]} when Y > 0 -> <<Y:8>>; #{a := Z} -> Z end'
        for length in range(2, len(typed) + 1):
            client.open(path, f'f() -> g(1).\n{typed[:length]}\n\nh() -> a + 1.\n')
            with self.subTest(typed=typed[:length]):
                found = codes(client.diagnostics(path))
                self.assertEqual(sorted(code for _, code in found), ['bad-argument', 'syntax'])
                self.assertIn((1, 'syntax'), found)

    def test_no_place_is_offered_that_an_editor_cannot_open(self):
        source = self.write('lib/shop.erl', '-module(shop).\n-export([f/1]).\n-spec f(atom()) -> 1.\nf(_) -> 1.\n')
        subprocess.run(['erlc', '+debug_info', source.name], cwd=source.parent, check=True)
        source.unlink()
        client, path = self.start('-pa', str(source.parent)), self.folder / 'm.erl'
        client.open(path, 'f() -> shop:f(1).\ng() -> lists:reverse(a).\n')
        self.assertEqual([(each['code'], each['relatedInformation']) for each in client.diagnostics(path)],
                         [('bad-argument', [])] * 2)

    def test_a_long_check_gives_way_and_is_taken_up_again(self):
        client, path = self.start(), self.folder / 'm.erl'
        client.open(path, ''.join(f'f{n}(X) -> lists:sum([Y + {n} || Y <- X]).\n' for n in range(10000))
                    + 'g() -> a + 1.\n')
        time.sleep(0.05)  # for the check to start; the outcome is the same if it has not
        client.request('nothing')
        self.assertEqual(codes(client.diagnostics(path)), [(10000, 'bad-argument')])
        self.assertEqual(client.others, [])

    def test_level_and_ignore_comments(self):
        text = '-spec f(a | 1) -> integer().\nf(X) -> X.\ng() -> a + 1. % softcheck:ignore bad-argument\n'
        for options, severities in (['--level=possible'], [2]), ([], []):
            client, path = self.start(*options), self.folder / 'm.erl'
            client.open(path, text)
            self.assertEqual([each['severity'] for each in client.diagnostics(path)], severities)


class Hover(ServerTest):
    TEXT = '''-spec f(tea | 1..3) -> term().
f(Item) when is_atom(Item) -> {"😀😀😀😀😀😀", Item, wrap(2)};
f(Other) -> Other.
wrap(N) -> {wrapped, N}.
wait() -> receive _ -> #{} end.
broken(Half) -> case Half
'''

    def setUp(self):
        super().setUp()
        self.client, self.path = self.start(), self.folder / 'm.erl'
        self.client.open(self.path, self.TEXT)

    def hover(self, place, path=None):
        return self.client.request('textDocument/hover', {'textDocument': {'uri': (path or self.path).as_uri()},
                                                          'position': place})['result']

    def test_variables_and_functions(self):
        for before, name, words in ('Item, wrap', 'Item', 'tea'), ('ther.', 'Other', '1..3'), \
                                   ('wrap(2', 'wrap', '{wrapped, '), ('wrap(N', 'wrap', '{wrapped, '):
            with self.subTest(before=before):
                hover = self.hover(position(self.TEXT, before))
                self.assertEqual(covered(self.TEXT, hover['range']), name)
                self.assertIn(words, hover['contents']['value'])

    def test_nothing_to_say(self):
        self.assertIsNone(self.hover(position(self.TEXT, 'when')))
        self.assertIsNone(self.hover(position(self.TEXT, 'Half\n')))
        self.assertIsNone(self.hover({'line': 1 << 40, 'character': -1}))
        self.assertIsNone(self.hover(position(self.TEXT, 'Item'), self.folder / 'closed.erl'))


class InsertSpec(ServerTest):
    def actions(self, text, before, **context):
        client, self.path = self.start(), self.folder / 'm.erl'
        client.open(self.path, text)
        place = position(text, before)
        return client.request('textDocument/codeAction', {'textDocument': {'uri': self.path.as_uri()},
                                                          'range': {'start': place, 'end': place},
                                                          'context': context})['result']

    def test_the_spec_goes_above_the_function(self):
        for start, ending in ('a( ->\n', '\n'), ('% é\r\n', '\r\n'), ('a() -> "😀". ', '\n'):
            with self.subTest(start=start):
                text = f'{start}flip(on) -> off;{ending}flip(off) -> off.{ending}'
                [action] = self.actions(text, 'off.', only=['refactor'])
                [edit] = action['edit']['changes'][self.path.as_uri()]
                self.assertEqual(action['title'], 'Insert the inferred spec of flip/1')
                self.assertEqual(edit['newText'], f'-spec flip(on | off) -> off.{ending}')
                self.assertEqual(edit['range'], {'start': position(text, 'flip'), 'end': position(text, 'flip')})

    def test_where_there_is_none_to_offer(self):
        self.write('m.spec', 'beside() -> 2.\n')
        text = '-spec inline() -> 1.\ninline() -> 1.\nbeside() -> 2.\n% note\nbare() -> 3.\nhalf( ->\n'
        for before in '1.\nbeside', 'beside', 'note', 'half':
            self.assertEqual(self.actions(text, before), [])
        self.assertEqual(self.actions(text, 'bare', only=['quickfix']), [])
        self.assertEqual(len(self.actions(text, 'bare')), 1)


if __name__ == '__main__':
    unittest.main()
