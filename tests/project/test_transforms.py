"""What a parse transform may rewrite is not blamed, and the rest is."""

import unittest

from modules import module
from projects import BuildTest

TRANSFORM = '''-module(rewriter).
-export([parse_transform/2]).
parse_transform([{atom, _, log}, {atom, _, mark}, {op, _, '!', _, _} | Forms], _) -> lists:reverse(Forms).
'''


class Transforms(BuildTest):
    def setUp(self) -> None:
        super().setUp()
        self.write_all({
            'rebar.config': '{erl_opts, [{parse_transform, rewriter}]}.',
            'deps/log/src/rewriter.erl': TRANSFORM,
            'deps/log/src/log.erl': module('log', '-export([mark/1]).\n-spec f() -> ok.\nf() -> ok.\n'
                                                  '-spec mark(never) -> no_return().\n'
                                                  'mark(_) -> error(not_rewritten).'),
            'deps/other/src/other.erl': module('other', '-export_type([t/0]).\n-type t() :: ok.\nf() -> ok.')})

    def blamed(self, *calls: str) -> list[str]:
        self.write('src/a.erl', '-module(a).\n' + ''.join(f'f{n}() -> {call}.\n' for n, call in enumerate(calls)))
        return [calls[int(fault.split(':')[1]) - 2] for fault in self.faults()]

    def test_only_what_the_transform_names_is_spared(self) -> None:
        spared = ['log:info("a")', 'log:mark(1) + 1', '{a, b, c} ! hello', 'other:t()']
        blamed = ['log:info(1 + a)', 'log:f() + 1', 'other:gone()', 'lists:gone()']
        self.assertEqual(self.blamed(*spared, *blamed), blamed)

    def test_a_transformed_module_has_more_exports_only_if_the_transform_could_add_them(self) -> None:
        self.write('src/b.erl', module('b'))
        for words, blamed in [('', ''), ('function, export, ', ''), ('function, ', 'b:gone()')]:
            self.write('deps/log/src/rewriter.erl', TRANSFORM.replace('([{', f'([{words}{{'))
            self.assertEqual(self.blamed('b:gone()', 'lists:gone()'), [*blamed.split(), 'lists:gone()'])

    def test_nothing_is_spared_without_one(self) -> None:
        self.write('rebar.config', '{erl_opts, [{parse_transform, ms_transform}]}.')
        calls = ['log:info("a")', '{a, b, c} ! hello', 'other:t()']
        self.assertEqual(self.blamed(*calls), calls)

    def test_one_that_is_absent_may_rewrite_any_call_outside_otp(self) -> None:
        (self.folder / 'deps/log/src/rewriter.erl').unlink()
        self.assertEqual(self.blamed('log:info("a")', 'other:gone()', 'lists:gone()'), ['lists:gone()'])


if __name__ == '__main__':
    unittest.main()
