"""What `softcheck fix` writes, and what it leaves.

In a case, `«text»` is what the edit inserts and `‹text›` what it takes out. Every mended module must
compile without a warning, check clean, and stay as it is in a second run.
"""

import re
import shutil
import subprocess
import unittest

from harness import SANITIZED, TIMEOUT_S, FolderTest

HEAD = '-module(m).\n-compile([export_all, nowarn_export_all]).\n'


def before(text):
    return re.sub('«.*?»|[‹›]', '', text, flags=re.S)


def after(text):
    return re.sub('‹.*?›|[«»]', '', text, flags=re.S)


class EditTest(FolderTest):
    def lay_out(self, code, others):
        files = {'m.erl': HEAD + code + '\n', **{name.replace('_', '.'): text for name, text in others.items()}}
        for name, text in files.items():
            self.write(name, before(text))
        return files

    def contents(self, files):
        return {name: (self.folder / name).read_bytes().decode() for name in files}

    def mends(self, code, **others):
        """The other files are given as `n_erl=TEXT`."""
        files = self.lay_out(code, others)
        self.softcheck('--only', 'spec', status=1)
        log = self.softcheck('fix', '--write', status=0).stderr
        self.assertEqual(self.contents(files), {name: after(text) for name, text in files.items()}, log)
        self.softcheck('--only', 'spec,crash', status=0)
        self.assertEqual(self.softcheck('fix', status=0).stdout, '')
        if shutil.which('erlc') and not SANITIZED:  # the plain run has compiled the same text
            subprocess.run(['erlc', '-Werror', '+strong_validation', *(n for n in files if n.endswith('.erl'))],
                           cwd=self.folder, check=True, timeout=TIMEOUT_S)

    def leaves(self, reason, code, *options, **others):
        self.lay_out(code, others)
        run = self.softcheck('fix', *options, status=0)
        self.assertEqual(run.stdout, '')
        self.assertRegex(run.stderr, f': left: .*\n    because .*{reason}')


class Alternatives(EditTest):
    def test_a_result(self):
        self.mends('-spec f(boolean()) -> ok« | {error, timeout}».\nf(true) -> ok; f(false) -> {error, timeout}.')

    def test_inside_a_tuple_of_the_same_tag(self):
        self.mends('-spec f(1..3) -> {error, closed« | timeout | refused»}.\n'
                   'f(1) -> {error, closed}; f(2) -> {error, timeout}; f(3) -> {error, refused}.')

    def test_new_tuples_of_one_tag_become_one(self):
        self.mends('-spec f(1..3) -> ok« | {error, timeout | refused}».\n'
                   'f(1) -> ok; f(2) -> {error, timeout}; f(3) -> {error, refused}.')

    def test_an_atom_where_a_tuple_starts_with_a_name(self):
        self.mends('-spec f(boolean()) -> {binary()« | global», [atom()]}.\n'
                   'f(true) -> {<<"host">>, [a]}; f(false) -> {global, [b]}.')

    def test_inside_a_list(self):
        self.mends('-spec f() -> [{binary(), binary()« | true»}].\nf() -> [{<<"a">>, <<"b">>}, {<<"c">>, true}].')

    def test_an_argument(self):
        self.mends('-spec f(integer()« | undefined») -> list().\nf(X) -> [X].\ng() -> f(undefined).')

    def test_an_argument_in_another_module(self):
        self.mends('g() -> n:f(infinity).',
                   n_erl='-module(n).\n-export([f/1]).\n-spec f(integer()« | infinity») -> list().\nf(X) -> [X].\n')

    def test_a_field_that_is_left_out_or_set(self):
        self.mends('-record(r, {a :: pid()« | undefined», b :: atom()}).\nf() -> #r{a = undefined, b = x}.')

    def test_the_result_of_a_fun(self):
        self.mends('-spec each(fun(() -> ok« | skipped»)) -> ok.\neach(F) -> F(), ok.\n'
                   'g() -> each(fun() -> skipped end).')

    def test_the_overload_that_returns_it(self):
        self.mends('-spec f(a) -> one; (b | c) -> two« | three».\nf(a) -> one; f(b) -> two; f(c) -> three.')

    def test_a_result_that_is_never_returned_is_replaced(self):
        self.mends('-spec f() -> ‹ok›«{done, binary()}».\nf() -> {done, <<"x">>}.')

    def test_a_private_type_is_not_left_unused(self):
        self.mends('-type t() :: pid().\n-spec f() -> t()« | nothing».\nf() -> nothing.')

    def test_callers_follow(self):
        self.mends('-spec f() -> ‹ok›«busy».\nf() -> busy.\n-spec g() -> ‹ok›«busy».\ng() -> f().\n'
                   '-spec h() -> [‹ok›«busy»].\nh() -> [g()].')

    def test_no_return_stays_beside_a_last_word(self):
        self.mends('-spec f() -> no_return()« | ok».\nf() -> init:stop(), ok.')

    def test_no_return_stays_in_the_type_of_a_fun(self):
        self.mends('-spec with(fun(() -> no_return()« | {error, gone}»)) -> ok.\nwith(F) -> catch F(), ok.\n'
                   'g() -> with(fun() -> {error, gone} end).')

    def test_a_value_of_a_map_that_is_otherwise_unknown(self):
        self.mends('-record(r, {m = #{} :: #{integer() => {pid()« | undefined», atom()}}}).\n'
                   'f(R, Key, Map) -> R#r{m = maps:put(Key, {undefined, idle}, Map)}.')

    def test_lists_that_are_gathered_in_a_field(self):
        self.mends('-record(r, {sent = [] :: [pid()« | [pid()]»]}).\nf(R) -> R#r{sent = [[self()] | R#r.sent]}.')

    def test_overloads_that_repeat_a_type(self):
        self.mends('-spec f(pid()« | nobody», a) -> 1; (pid()« | nobody», b) -> 2.\n'
                   'f(_, a) -> 1; f(_, b) -> 2.\ng(X) -> f(nobody, X).')

    def test_an_option_that_the_function_adds_to_those_of_otp(self):
        self.mends('-spec f() -> [gen_tcp:option()« | {flavour, mild}»].\nf() -> [binary, {flavour, mild}].')


class Replacements(EditTest):
    def test_an_answer_of_another_shape(self):
        self.mends('-spec f(boolean()) -> ‹{ok, atom(), pid()}›«{ok, {a, pid()}}» | {error, closed}.\n'
                   'f(true) -> {ok, {a, self()}}; f(false) -> {error, closed}.')

    def test_a_tuple_that_has_lost_an_element(self):
        self.mends('-spec f(boolean()) -> ok | {error, ‹atom(), list()›«closed»}.\n'
                   'f(true) -> ok; f(false) -> {error, closed}.')

    def test_a_failure_that_never_happens_is_kept(self):
        self.mends('-spec f() -> ‹boolean()›«{ok, true}» | {error, closed}.\nf() -> {ok, true}.')

    def test_a_private_type_that_is_used_elsewhere(self):
        self.mends('-type t() :: pid().\n-spec f(t()) -> ‹t()›«{wrapped, t()}».\nf(T) -> {wrapped, T}.')

    def test_the_last_use_of_a_private_type_stays(self):
        self.mends('-type t() :: pid().\n-spec f() -> t()« | one».\nf() -> one.\n-spec g() -> ‹t()›«two».\ng() -> two.')

    def test_a_variable_that_is_never_handed_on(self):
        self.mends('-spec f(Acc, boolean()) -> {ok, ‹Acc›«yes | no»} when Acc :: term().\n'
                   'f(_, true) -> {ok, yes}; f(_, false) -> {ok, no}.')

    def test_a_parameter_with_the_wrong_record(self):
        self.mends('-include("h.hrl").\n-spec names([#‹user›«group»{}]) -> list().\n'
                   'names(Groups) -> [G#group.name || G <- Groups].',
                   h_hrl='-record(user, {id}).\n-record(group, {name}).\n')

    def test_a_parameter_that_a_callee_cannot_take(self):
        self.mends('-spec f([‹atom›«string»()]) -> [atom()].\nf(Names) -> [list_to_atom(N) || N <- Names].')

    def test_one_where_a_list_is_needed(self):
        self.mends('-type rule() :: #{modules := «[»module()«]»}.\n-spec f(atom(), rule()) -> boolean().\n'
                   'f(M, #{modules := Modules}) -> lists:member(M, Modules).')


class Names(EditTest):
    def test_a_list_of_codes_gets_the_next(self):
        self.mends('-type code() :: 1 | 2 | 4« | 8».\n-spec f(boolean()) -> code().\nf(true) -> 1; f(false) -> 8.')

    def test_a_code_goes_by_its_macro(self):
        self.mends('-define(CODE_A, 1).\n-define(CODE_B, 2).\n-define(CODE_C, 4).\n-define(CODE_D, 8).\n'
                   '-type code() :: ?CODE_A | ?CODE_B | ?CODE_C« | ?CODE_D».\n'
                   '-spec f(boolean()) -> code().\nf(true) -> ?CODE_A; f(false) -> ?CODE_D.')

    def test_a_list_of_reasons_gets_a_tuple(self):
        self.mends('-type why() :: done | stopped | {error, atom()}« | {lost, pid()}».\n'
                   '-spec f(boolean()) -> why().\nf(true) -> done; f(false) -> {lost, self()}.')

    def test_a_name_that_suits_two_lists_goes_into_neither(self):
        self.mends('-type warm() :: red | orange.\n-type cold() :: blue | green.\n'
                   '-type colour() :: warm() | cold().\n'
                   '-spec f(boolean()) -> colour()« | purple».\nf(true) -> red; f(false) -> purple.')

    def test_a_name_for_one_function_stays_out_of_a_header(self):
        self.mends('-include("h.hrl").\n-spec f(role()« | guest») -> list().\nf(R) -> [R].\n'
                   'g(X) -> f(case X of 1 -> owner; _ -> guest end).', h_hrl='-type role() :: owner | member.\n')

    def test_short_names_are_not_misspellings(self):
        self.mends('-type tag() :: br | em« | hr».\n-spec f(boolean()) -> tag().\nf(true) -> br; f(false) -> hr.')

    def test_nor_is_a_name_in_one_list_with_its_like(self):
        self.mends('-spec f() -> [types | title« | type»].\nf() -> [type, types].')

    def test_a_list_of_atoms_gets_the_next(self):
        self.mends('-type colour() :: red | green« | purple».\n-spec f(boolean()) -> colour().\n'
                   'f(true) -> red; f(false) -> purple.')

    def test_a_missing_value_stands_beside_the_name(self):
        self.mends('-type colour() :: red | green.\n-spec f(boolean()) -> colour()« | undefined».\n'
                   'f(true) -> red; f(false) -> undefined.')

    def test_one_or_a_list_of_them(self):
        self.mends('-type colour() :: red | green.\n-spec f(boolean()) -> colour()« | [colour()]».\n'
                   'f(true) -> red; f(false) -> [green].')

    def test_the_argument_of_a_type(self):
        self.mends('-type result(E) :: ok | {error, E}.\n-spec f(boolean()) -> result(closed« | timeout»).\n'
                   'f(true) -> {error, closed}; f(false) -> {error, timeout}.')

    def test_a_record_goes_by_its_type(self):
        self.mends('-record(s, {n = 0}).\n-type state() :: #s{}.\n-spec new() -> state().\nnew() -> #s{}.\n'
                   '-spec f(boolean()) -> ok« | {stop, state()}».\nf(true) -> ok; f(false) -> {stop, #s{n = 1}}.')

    def test_a_record_declared_later_is_not_named(self):
        self.mends('-spec f(boolean()) -> ok« | {stop, tuple()}».\n-record(s, {n = 0}).\n'
                   'f(true) -> ok; f(false) -> {stop, #s{}}.')

    def test_only_an_exported_type_of_another_module_is_named(self):
        other = ('-module(n).\n-export([a/0, b/0]).\n-export_type([open/0]).\n'
                 '-type open() :: pid().\n-type hidden() :: reference().\n'
                 '-spec a() -> open().\na() -> get(a).\n-spec b() -> hidden().\nb() -> get(b).\n')
        self.mends('-spec f(boolean()) -> ok« | {n:open(), reference()}».\n'
                   'f(true) -> ok; f(false) -> {n:a(), n:b()}.', n_erl=other)

    def test_a_header_does_not_name_a_type_of_one_module(self):
        self.mends('-include("h.hrl").\n-type id() :: pid().\n-spec f(id()) -> #r{}.\nf(Id) -> #r{a = {id, Id}}.',
                   h_hrl='-record(r, {a :: atom()« | {id, pid()}»}).\n',
                   n_erl='-module(n).\n-export([f/0]).\n-include("h.hrl").\nf() -> #r{a = x}.\n')

    def test_a_variable_with_one_use_is_widened_where_it_is_defined(self):
        self.mends('-spec f(boolean()) -> R when R :: ok« | busy».\nf(true) -> ok; f(false) -> busy.')

    def test_a_shared_variable_is_widened_where_it_is_used(self):
        self.mends('-spec f(N) -> {ok, N« | empty»} when N :: integer().\nf(0) -> {ok, empty}; f(N) -> {ok, N}.')


class BuiltInTypes(EditTest):
    def test_zero(self):
        self.mends('-spec f(pos_integer()) -> ‹pos_integer›«non_neg_integer»().\nf(1) -> 0; f(N) -> N.')

    def test_a_special_number(self):
        self.mends('-spec f(non_neg_integer()) -> non_neg_integer()« | -1».\nf(0) -> -1; f(N) -> N.')

    def test_a_float(self):
        self.mends('-spec f(integer()) -> ‹integer›«number»().\nf(0) -> 0.5; f(N) -> N.')

    def test_a_float_among_positive_integers(self):
        self.mends('-spec f(pos_integer()) -> ‹pos_integer›«number»().\nf(1) -> 0.5; f(N) -> N.')

    def test_a_character_among_binaries(self):
        self.mends('-spec f(char()) -> [binary()« | char()»].\nf(0) -> [<<>>]; f(C) -> [C].')

    def test_each_text_of_a_tuple(self):
        self.mends('-spec f(integer()) -> {‹string›«io_lib:chars»(), ‹string›«io_lib:chars»()}.\n'
                   'f(N) -> {["a", integer_to_list(N)], ["b", [$0 + N]]}.')

    def test_an_empty_list(self):
        self.mends('-spec f(atom()) -> [atom()‹, ...›].\nf(none) -> []; f(A) -> [A].')

    def test_formatted_text(self):
        self.mends('-spec f(integer()) -> ‹string›«io_lib:chars»().\nf(N) -> ["n", "=", integer_to_list(N)].')

    def test_a_name_without_its_brackets(self):
        self.mends('-spec f() -> {ok, binary«()»}.\nf() -> {ok, <<"x">>}.')

    def test_a_key_becomes_optional(self):
        self.mends('-type t() :: #{a := 1, b ‹:=›«=>» 2}.\n-spec f() -> t().\nf() -> #{a => 1}.')

    def test_a_key_is_added(self):
        self.mends('-type t() :: #{a := 1,\n               b => 2«,\n               c => binary()»}.\n'
                   '-spec f() -> t().\nf() -> #{a => 1, c => <<>>}.')


class Style(EditTest):
    CODE = '\nf(1) -> one; f(2) -> two; f(3) -> many.'

    def test_bars_that_lead(self):
        self.mends('-spec f(1..3) ->\n      one\n    | two«\n    | many».' + self.CODE)

    def test_bars_that_trail_with_tabs(self):
        self.mends('-spec f(1..3) ->\n\tone |\n\ttwo« |\n\tmany».' + self.CODE)

    def test_no_spaces(self):
        self.mends('-spec f(1..3)->one|two«|many».' + self.CODE)

    def test_quoted_atoms(self):
        self.mends("-spec f(1..3) -> 'one' | 'two'« | 'many'»." + self.CODE)

    def test_brackets_around_the_attribute(self):
        self.mends('-spec(f(1..3) -> (one | two« | many»)).' + self.CODE)

    def test_a_comment_stays_with_its_alternative(self):
        self.mends('-spec f(1..3) -> one   % the first\n               | «many\n               | »two.  % the second'
                   + self.CODE)

    def test_a_macro_is_added_to(self):
        self.mends('-define(FEW, one | two).\n-spec f(1..3) -> ?FEW« | many».' + self.CODE)

    def test_a_full_line_is_broken(self):
        self.mends('-spec f(1..2) -> {a_tag_that_fills_most_of_the_line, non_neg_integer()}« |\n'
                   '                 {error, timeout}».\n'
                   'f(1) -> {a_tag_that_fills_most_of_the_line, 1};\nf(2) -> {error, timeout}.')

    def test_a_result_with_no_room_moves_down(self):
        name = 'a_function_with_a_name_that_fills_most_of_the_line'
        self.mends(f'-spec {name}(boolean()) ->‹ ›«\n    »ok« | {{error, timeout}}».\n'
                   f'{name}(true) -> ok;\n{name}(false) -> {{error, timeout}}.')

    def test_a_result_that_outgrows_its_line_is_stacked(self):
        self.mends('-spec f(1..3) ->\n    {reply, first_of_the_long_answers« | second_of_the_long_answers», atom()} |'
                   '‹ ›«\n    »{noreply, atom()}.\nf(1) -> {reply, first_of_the_long_answers, s};\n'
                   'f(2) -> {reply, second_of_the_long_answers, s};\nf(3) -> {noreply, s}.')

    def test_an_arrow_that_starts_a_line_keeps_its_result(self):
        self.mends('-spec f(1..3)\n    -> {reply, first_of_the_long_answers« | second_of_the_long_answers»} |'
                   '‹ ›«\n       »noreply.\nf(1) -> {reply, first_of_the_long_answers};\n'
                   'f(2) -> {reply, second_of_the_long_answers};\nf(3) -> noreply.')

    def test_the_word_for_an_unknown_part(self):
        self.mends('-spec f(any()) -> ok« | {error, any()}».\nf(1) -> ok; f(X) -> {error, X}.')


class SideCars(EditTest):
    def test_plus_makes_the_union(self):
        self.mends('f(1) -> [one]; f(2) -> [1.5]; f(3) -> {many, get(x)}.',
                   m_spec='-module(m).\nf(1..3) -> [one« + float()»]« + {many, dynamic()}».\n')

    def test_forms_in_erlang_syntax_keep_it(self):
        self.mends('f(1) -> one; f(2) -> many.', m_spec='-module(m).\n-spec f(1..2) -> one« | many».\n')

    def test_the_dictionary(self):
        self.mends('f() -> put(count, unknown).', m_spec='-module(m).\n+dict = (count -> int()« + unknown»).\n')


class Left(EditTest):
    def test_a_misspelling(self):
        self.leaves('misspelt', '-spec f() -> {error, sold_out}.\nf() -> {error, sold_uot}.')

    def test_a_callback(self):
        self.leaves('-callback', '-behaviour(b).\nrun() -> busy.', b_erl='-module(b).\n-callback run() -> ok.\n')

    def test_an_edit_that_leads_to_a_crash(self):
        self.leaves('lead to a crash in n.erl', '-spec f(boolean()) -> 1.\nf(true) -> 1; f(false) -> busy.',
                    n_erl='-module(n).\n-export([g/1]).\ng(X) -> m:f(X) + 1.\n')

    def test_an_edit_that_only_moves_the_finding(self):
        self.leaves('new finding', '-behaviour(b).\n-spec f() -> ok.\nf() -> busy.\nrun() -> f().',
                    b_erl='-module(b).\n-callback run() -> ok.\n')

    def test_a_value_that_would_swallow_the_alternatives(self):
        self.leaves('too little', '-spec f(atom()) -> yes | no.\nf(Name) -> Name.', '--level', 'possible')

    def test_a_comprehension_at_the_end_of_a_procedure(self):
        self.leaves('by accident', '-spec f([pid()]) -> ok.\nf([]) -> ok; f(Pids) -> [P ! stop || P <- Pids].')

    def test_a_procedure_that_lets_several_things_through(self):
        self.leaves('by accident', '-spec f(1..3) -> ok.\n'
                    'f(1) -> ok; f(2) -> spawn(fun() -> ok end); f(3) -> make_ref().')

    def test_the_ok_of_a_last_step(self):
        self.leaves('by accident', '-spec f(boolean()) -> [atom()].\nf(true) -> [a]; f(false) -> io:format("none").')

    def test_ok_in_place_of_a_state(self):
        self.leaves('by accident', '-type state() :: map().\n-spec f(boolean(), state()) -> state().\n'
                    'f(true, State) -> State; f(false, _) -> ok.')

    def test_an_answer_of_a_helper_that_is_ruled_out(self):
        self.leaves('by mistake', '-spec out(integer(), [pid()]) -> empty | {pid(), integer()}.\n'
                    'out(0, _) -> empty; out(N, Pids) -> {peek(Pids), N}.\npeek([]) -> empty; peek([P | _]) -> P.')

    def test_a_level_of_brackets_too_few(self):
        self.leaves('by mistake', '-spec f(boolean(), pid()) -> [[pid()]].\nf(true, P) -> [[P]]; f(false, P) -> [P].')

    def test_parts_that_only_seem_to_go_together(self):
        self.leaves('too little', '-spec f(boolean()) -> {pid(), pid()} | {binary(), binary()}.\n'
                    'f(X) -> {pick(X), <<>>}.\npick(true) -> self(); pick(false) -> <<>>.')

    def test_a_record_for_a_type_variable(self):
        self.leaves('type variable', '-record(s, {n}).\n-spec f(State) -> {ok, State}.\nf(_) -> {ok, #s{}}.')

    def test_a_map_that_lacks_keys_and_has_others(self):
        self.leaves('too little', '-type t() :: #{a := 1, b := 2, c := 3}.\n-spec f(map()) -> t().\n'
                    'f(M) -> #{a => 1, b => 2, d => M, e => M, f => M}.')

    def test_a_list_that_only_another_declaration_names(self):
        self.leaves('two declarations', '-spec f([{atom(), binary()}]) -> list().\nf(L) -> L.\n'
                    '-spec g([pid(), ...]) -> list().\ng(Pids) -> f([{pids, Pids}]).')

    def test_a_parameter_whose_right_type_is_not_known(self):
        self.leaves('not evident', '-spec f(atom()) -> term().\nf(X) -> {A, _} = X, A.')

    def test_a_failure_among_the_members_of_a_list(self):
        self.leaves('by mistake', '-spec f(pid()) -> [pid()].\nf(P) -> [P, error].')

    def test_a_tag_without_its_tuple(self):
        self.leaves('without the tuple', '-record(r, {a :: up | {down, pid()}}).\nf() -> #r{a = down}.')

    def test_a_declaration_from_a_macro(self):
        self.leaves('macro', '-define(SPEC, f() -> one).\n-spec ?SPEC.\nf() -> many.')

    def test_a_generated_file(self):
        self.leaves('generated', '-include("h.hrl").\nf() -> #r{a = nobody}.',
                    h_hrl='%% Do not edit.\n-record(r, {a :: pid()}).\n')

    def test_other_effects_and_ignored_findings(self):
        self.lay_out('-spec f(a) -> ok.\nf(a) -> ok; f(b) -> ok.\ng() -> 1 + a.\n'
                     '-spec h() -> ok.\nh() -> busy. % softcheck:ignore bad-return', {})
        run = self.softcheck('fix', status=0)
        self.assertEqual((run.stdout, run.stderr), ('', 'softcheck: nothing to change\n'))


if __name__ == '__main__':
    unittest.main()
