"""Calls of other modules' functions that have no spec, and specs that share nothing with their code."""

import unittest

from harness import FolderTest

LIBRARY = '''-module(shapes).
-export([area/1, kind/1, half/1, relayed/1]).
area({square, Side}) -> Side * Side;
area({circle, Radius}) -> 3.14 * Radius * Radius.
kind(N) when N > 0 -> positive;
kind(_) -> {other, 0}.
half(N) -> N div 2.
relayed(N) -> third:only_atoms(N).
'''


class Calls(FolderTest):
    def setUp(self):
        super().setUp()
        self.write('shapes.erl', LIBRARY)
        self.write('third.erl', '-module(third).\n-export([only_atoms/1]).\nonly_atoms(A) when is_atom(A) -> A.\n')

    def check(self, code, *expected):
        """The client gets the same findings alone and with its project."""
        self.write('client.erl', f'-module(client).\n-export([f/1]).\n{code}\n')
        for paths in (['client.erl'], ['.'], ['-j1', 'third.erl', 'shapes.erl', 'client.erl']):
            found = self.findings(*paths, status=1 if expected else 0)
            self.assertEqual([code for _, _, code in found], list(expected))

    def test_an_argument_that_can_never_fit_is_an_error(self):
        self.check('f(_) -> shapes:area({triangle, 1}).', 'bad-argument')
        self.assertIn('shapes:area/1 is given {triangle, 1}, and fails on it',
                      self.softcheck('client.erl', status=1).stdout)

    def test_an_argument_that_may_fit_is_not_reported(self):
        self.check('-spec f(integer() | undefined) -> integer().\nf(N) -> shapes:half(N).')

    def test_a_result_that_can_never_fit_is_an_error(self):
        self.check('f(X) -> shapes:kind(X) + 1.', 'bad-argument')
        self.check('-spec f(term()) -> atom().\nf(X) -> shapes:area(X).', 'bad-return')

    def test_a_result_from_other_code_is_not_held_against_a_spec(self):
        self.check('-spec f(term()) -> atom().\nf(X) -> shapes:kind(X).')

    def test_a_failure_in_a_further_module_counts(self):
        self.check('f(_) -> shapes:relayed(1).', 'bad-argument')
        self.write('third.spec', 'only_atoms(atom()) -> atom().\n')
        self.check('f(_) -> shapes:relayed(1).', 'bad-argument')

    def test_a_spec_takes_the_place_of_the_typing(self):
        self.write('shapes.spec', 'kind(dynamic()) -> dynamic().\n')
        self.check('f(X) -> shapes:kind(X) + 1.')

    def test_modules_that_call_each_other(self):
        self.write('third.erl', '-module(third).\n-export([only_atoms/1]).\nonly_atoms(A) -> client:f(A).\n')
        self.check('f(0) -> ok;\nf(N) -> shapes:relayed(N - 1).')


class Contracts(FolderTest):
    def check(self, code, *expected):
        self.write('m.erl', f'-module(m).\n-export([f/1]).\n{code}\n')
        found = self.findings('--level', 'definite', 'm.erl', status=1 if expected else 0)
        self.assertEqual([(line, code) for _, line, code in found], list(expected))

    def test_a_result_that_shares_nothing(self):
        self.check('-spec f(term()) -> atom().\nf(X) -> g(X).\n-spec g(term()) -> term().\ng(X) -> length(X).',
                   (3, 'bad-spec'))

    def test_arguments_that_share_nothing(self):
        self.check('-spec f(atom()) -> ok.\nf(X) when is_atom(X) -> error(X);\nf(X) when is_integer(X) -> ok.',
                   (3, 'bad-spec'))

    def test_a_cause_that_is_reported_is_not_reported_again(self):
        self.check('-spec f(term()) -> atom().\nf(X) -> length(X).', (4, 'bad-return'))

    def test_a_contract_that_overlaps_is_trusted(self):
        self.check('-spec f(term()) -> atom().\nf(X) -> g(X).\n-spec g(term()) -> term().\ng(a) -> a;\ng(_) -> 1.')

    def test_a_function_that_only_raises_is_left_alone(self):
        self.check('-spec f(atom()) -> ok.\nf(_) -> error(not_written_yet).')

    def test_it_can_be_turned_off_as_in_dialyzer(self):
        self.check('-dialyzer({no_contracts, f/1}).\n-spec f(term()) -> atom().\nf(X) -> g(X).\n'
                   '-spec g(term()) -> term().\ng(X) -> length(X).')


if __name__ == '__main__':
    unittest.main()
