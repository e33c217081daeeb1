"""The worked examples of specs/: each is clean, runs, and stops being clean when a slip is planted."""
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import ROOT, FolderTest

EXAMPLES = ROOT / 'specs'


def erl(expression, *flags):
    return subprocess.run(['erl', '-noshell', *flags, '-eval', f'{expression}, halt().'], check=True,
                          stdout=subprocess.PIPE, encoding='utf-8').stdout


class ExampleTest(FolderTest):
    def assert_caught(self, module, right, wrong, code):
        """Plants a slip, which must get a finding with that code, and takes it out again."""
        path = self.folder / f'{module}.erl'
        text = path.read_text()
        self.assertIn(right, text)
        with self.subTest(wrong):
            path.write_text(text.replace(right, wrong, 1))
            self.assertIn(code, [found for _, _, found in self.findings(path.name, status=1)])
        path.write_text(text)


class OurExamples(ExampleTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(EXAMPLES, self.folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns('otp', 'vending'))

    def test_they_are_clean_at_every_level_with_or_without_erlang(self):
        for level in 'definite', 'possible', 'strict':
            for flags in [], ['--otp-root', 'none']:
                self.assertEqual(self.findings('--level', level, *flags, status=0), [])

    def test_they_run(self):
        subprocess.run(['erlc', '-Werror', *self.folder.glob('*.erl')], cwd=self.folder, check=True)
        results = erl('''C = counter:start(), counter:add(C, 2), counter:add(C, 3),
                         {ok, Board} = reversi:play(black, {3, 4}, reversi:new()),
                         io:write([counter:read(C), sequence:sort(fun erlang:'<'/2, [3, 1, 2]),
                                   word_count:frequency(<<"a">>, word_count:count([<<"a">>, <<"b">>, <<"a">>])),
                                   reversi:score(black, Board), reversi:moves(white, Board), memo:fibonacci(50)])''',
                      '-pa', self.folder)
        self.assertEqual(results, '[5,[1,2,3],2,4,[{3,3},{3,5},{5,3}],12586269025]')

    def test_slips_are_caught(self):
        self.assert_caught('counter', 'Counter ! stop', 'Counter ! halt', 'bad-message')
        self.assert_caught('counter', 'Reader ! {count, Count}', 'Reader ! Count', 'bad-message')
        self.assert_caught('sequence', '[{Left, Right} |', '[{Right, Left} |', 'bad-return')
        self.assert_caught('tree', '{node, leaf, Key, Value, leaf}', '{node, leaf, Value, Key, leaf}', 'bad-return')
        self.assert_caught('word_count', 'tree:new()', 'leaf', 'broken-abstraction')
        self.assert_caught('reversi', 'place(white,', 'place(whit,', 'bad-return')
        self.assert_caught('reversi', '(Row - 1) * 8', 'Row * 8 + 64', 'bad-return')
        self.assert_caught('memo', 'put(hits,', 'put(hit,', 'bad-dict')


class Vending(ExampleTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(EXAMPLES / 'vending', self.folder, dirs_exist_ok=True)

    def test_it_is_clean(self):
        for level in 'definite', 'likely', 'possible':
            self.assertEqual(self.findings('--level', level, status=0), [])

    def test_it_runs(self):
        subprocess.run(['erlc', '-Werror', *self.folder.glob('*.erl')], cwd=self.folder, check=True)
        results = erl('''{ok, _} = vending_sup:start_link([{tea, 60, 1}]),
                         Buy = fun(Coin, Item) -> vending_machine:insert(Coin), vending_machine:buy(Item) end,
                         Sales = [Buy(50, tea), Buy(20, tea), Buy(100, tea), Buy(10, soup), vending_machine:refund()],
                         vending_stock:refill(tea, 5),
                         io:write(Sales ++ [Buy(100, tea)])''', '-pa', self.folder)
        self.assertEqual(results, '[{error,too_little},{change,10},{error,sold_out},{error,unknown_item},'
                                  '{change,110},{change,40}]')

    def test_slips_are_caught(self):
        self.assert_caught('vending_sup', 'start_link, [Shelves]}', 'start_link, []}', 'undefined-function')
        self.assert_caught('vending_stock', '{Item, Price, Left - 1}', '{Price, Item, Left - 1}', 'bad-argument')
        self.assert_caught('vending_stock', '{reply, ok, State}', '{reply, done, State}', 'bad-return')
        self.assert_caught('vending_machine', '{next_state, paid,', '{next_state, payed,', 'bad-return')
        self.assert_caught('vending_machine', '(?MODULE, {coin, Coin})', '(?MODULE, Coin)', 'bad-message')
        self.assert_caught('vending_machine', '{change, Credit}', 'Credit', 'bad-return')


class OtpSideCars(ExampleTest):
    def assert_clean_copy(self, module):
        kernel = Path(erl('io:put_chars(code:lib_dir(kernel))'))
        shutil.copy(kernel / 'src' / f'{module}.erl', self.folder)
        shutil.copy(EXAMPLES / 'otp' / f'{module}.spec', self.folder)
        self.assertEqual(self.findings(f'{module}.erl', status=0), [])

    def test_a_receive_loop(self):
        self.assert_clean_copy('heart')
        self.assert_caught('heart', '{self(), get_cmd}', '{self(), get_cdm}', 'bad-message')
        self.assert_caught('heart', '{From, clear_cmd} ->', '{From, clear_cdm} ->', 'dead-clause')
        self.assert_caught('heart', 'From ! {?MODULE, get_heart_cmd(Port)}', 'From ! get_heart_cmd(Port)',
                           'bad-message')
        self.assert_caught('heart', 'Cb -> {ok, Cb}', 'Cb -> Cb', 'bad-message')

    def test_a_gen_server(self):
        self.assert_clean_copy('kernel_refc')
        self.assert_caught('kernel_refc', '{scheduler_wall_time, self(),', '{scheduler_walltime, self(),',
                           'bad-message')
        self.assert_caught('kernel_refc', '{reply, Reply,', '{reply, {ok, Reply},', 'bad-return')


if __name__ == '__main__':
    unittest.main()
