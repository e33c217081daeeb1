"""Extreme input through the whole program, with a small stack and limited memory."""
import gzip
import os
import resource
import unittest

from harness import SANITIZED, FolderTest, json_lines, softcheck

MEGABYTE = 1 << 20

# Each is a form, and what goes before and after its `@` to make one more level of nesting.
SHAPES = [
    ('f(X) -> @.', '{', 'X', '}'),
    ('f(X) -> @.', '[a|', 'X', ']'),
    ('f(X) -> @.', '#{a => ', 'X', '}'),
    ('f(X) -> @.', 'X ++ ', 'X', ''),
    ('f(X) -> @.', '', 'X', ' + 1'),
    ('f(X) -> @.', 'X andalso ', 'X', ''),
    ('f(X) -> @.', 'not ', 'X', ''),
    ('f(X) -> @.', 'f(', 'X', ')'),
    ('f(X) -> @.', 'catch ', 'X', ''),
    ('f(X) -> @.', 'fun() -> ', 'X', ' end'),
    ('f(X) -> @.', 'case X of a -> 1; _ -> ', 'X', ' end'),
    ('f(X) -> @.', 'try ', 'X', ' catch _ -> 1 end'),
    ('f(X) -> @.', '[', 'X', ' || _ <- X]'),
    ('f(X) -> @.', '<<(', 'X', ')/binary>>'),
    ('f(@) -> X.', '{', 'X', '}'),
    ('f(X) when @ -> X.', 'is_atom(X) orelse ', 'X', ''),
    ('-spec f(@) -> atom().\nf(X) -> X.', '{', 'a', '}'),
    ('-spec f(atom()) -> @.\nf(X) -> X.', 'fun(() -> ', 'a', ')'),
    ('-type t() :: @.\n-spec f(t()) -> [t()].\nf(X) -> X.', '[', 'a', ']'),
    ('-if(@).\n-endif.\nf() -> 1.', 'not ', 'true', ''),
]


def nested(shape, depth):
    form, before, middle, after = shape
    return form.replace('@', before * depth + middle + after * depth)


def each(template, count, separator='\n'):
    return separator.join(template.replace('@', str(n)).replace('$', str(n + 1)) for n in range(count))


def limited(megabytes):
    def apply():
        resource.setrlimit(resource.RLIMIT_STACK, (MEGABYTE // 4, MEGABYTE // 4))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if not SANITIZED:  # a sanitizer reserves terabytes of addresses
            resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE, megabytes * MEGABYTE))
    return apply


class Limits(FolderTest):
    def check(self, name, megabytes=1024):
        return softcheck('--format=json', '--otp-root=none', name, cwd=self.folder, preexec_fn=limited(megabytes))

    def expect_refusal(self, name, content, words):
        self.write(name, content)
        run = self.check('.' if name == 'rebar.config' else name)
        self.assertEqual(run.returncode, 2, run.stderr)
        self.assertIn(words, run.stdout)

    def expect_verdict(self, text):
        self.write('m.erl', text)
        run = self.check('m.erl')
        self.assertIn(run.returncode, (0, 1), run.stdout[:300] + run.stderr[:3000])

    def test_nesting_past_the_limit(self):
        for shape in SHAPES[:-1]:
            with self.subTest(shape=shape):
                self.expect_refusal('m.erl', nested(shape, 30000), 'limit of 2000 levels')
        self.write('m.erl', 'f() -> 1.')
        self.expect_refusal('m.spec', 'f() -> ' + '{' * 30000, 'limit of 2000 levels')

    def test_nesting_just_within_the_limit(self):
        for shape in SHAPES:
            levels = 4 if 'end' in shape[3] else 2 if len(shape[1] + shape[3]) > 6 else 1
            with self.subTest(shape=shape):
                self.expect_verdict(nested(shape, 1990 // levels))

    def test_deep_configuration(self):
        self.write('src/m.erl', 'f() -> 1.')
        self.expect_refusal('rebar.config', '[' * 30000, 'limit of 2000 levels')
        self.write('rebar.config', "{erl_opts, [{d, 'A', %s}]}." % ('[' * 1990 + ']' * 1990))
        self.assertEqual(self.check('.').returncode, 0)

    def test_long_chains(self):
        count = 5000
        for text in [
            f'f() -> [{each("a@", count, ",")}].',
            f'f([{each("X@", count, ",")}]) -> X0.',
            f'f("{"a" * count}" ++ X) -> X.',
            f'{each("f(a@) -> @", count, ";")}.',
            f'f(X0) -> {each("X$ = {X@}", count, ",")}.',
            f'f(X) -> [X || {each("_ <- X", count, ",")}].',
            f'f(X) -> maybe {each("{ok, _} ?= X", count, ",")} end.',
            f'f(X) when {each("X =/= @", count, ";")} -> X.',
            f'-export([f0/1]).\n{each("f@(X) -> [f$(X)].", count)}\nf{count}(X) -> X.',
            f'{each("-type t@() :: {t$()}.", count)}\n-type t{count}() :: a.\n-spec f(t0()) -> t1().\nf(X) -> X.',
            f'-record(r0, {{}}).\n{each("-record(r$, {a = #r@{}}).", count)}\nf() -> #r{count}{{}}.',
        ]:
            with self.subTest(text=text[:60]):
                self.expect_verdict(text)

    def test_chains_of_aliases(self):
        def chain(count):
            return f'{each("-type t@() :: t$().", count)}\n-type t{count}() :: a.\n-spec f() -> t0().\nf() -> b.'
        self.expect_verdict(chain(3900))
        self.expect_refusal('m.erl', chain(30000), 'too long a chain')

    def test_things_that_grow(self):
        doubling = f'{each("-define(M@, {?M$, ?M$}).", 40)}\n-define(M40, 1).\nf() -> ?M0.'
        self.expect_refusal('m.erl', doubling, 'limit')
        self.expect_refusal('m.erl', '-include("m.erl").\n-include("m.erl").\n', 'includes itself')
        self.expect_refusal('m.beam', gzip.compress(b'FOR1' + bytes(65 * MEGABYTE), 1), 'limit of 64 MB')
        self.expect_verdict('-type t(X) :: {X, t({X, X})}.\n-spec f(t(a)) -> t(b).\nf(X) -> X.')
        self.expect_verdict(f'-spec f(a) -> b.\nf(X0) -> {each("X$ = {X@, X@}", 100, ",")}.')

    def test_huge_file(self):
        os.truncate(self.write('m.erl', ''), 1 << 33)
        run = self.check('m.erl')
        self.assertEqual(run.returncode, 2)
        self.assertIn('limit of 32 MB', run.stdout)

    @unittest.skipIf(SANITIZED, 'memory cannot be limited')
    def test_short_memory_is_never_a_clean_result(self):
        self.write('m.erl', each('f@(X) -> {X, lists:seq(1, @)}.', 20000) + '\ng( -> 1.')
        outcomes = set()
        for megabytes in 16, 64, 72, 80, 88, 96, 112, 128, 160, 2048:
            run = self.check('m.erl', megabytes)
            self.assertEqual(run.returncode, 2, f'{megabytes} MB: {run.stderr}')
            outcomes.add('memory' if 'memory' in run.stderr else json_lines(run)[-1]['code'])
        self.assertEqual(outcomes, {'memory', 'syntax'})


if __name__ == '__main__':
    unittest.main()
