/* What declarations mean. */
#include "interface/workspace.h"

#include <string.h>

TestSuite(declared, .init = workspace_start, .fini = workspace_end);

static const char *first_spec(const char *source, const char *side_car) {
    EXPECT(faults_of(source, side_car), "");
    return spec_shown(workspace.interface->specs.items[0]);
}

static const TypeDefinition *own_type(const char *name, uint32_t arity) {
    return interface_type(workspace.interface, workspace_atom(name), arity);
}

Test(declared, any_is_every_value_only_in_a_side_car) {
    EXPECT(inline_type("{any(), term(), _, dynamic(), list()}"),
           "{?, ?, ?, dynamic(), [] + [?...|[]]}");
    EXPECT(side_car_type("{any(), term(), dynamic(), tuple()}"),
           "{any(), any(), dynamic(), {any()...}}");
}

Test(declared, integers_are_ranges) {
    EXPECT(inline_type("integer() | pos_integer() | neg_integer() | -3..$a"),
           ".. + 1.. + ..-1 + -3..97");
    EXPECT(inline_type("0..(1 bsl 32 - 1) | (7 div 2) | bnot 0"), "0..4294967295 + 3..3 + -1..-1");
    EXPECT(side_car_type("int() + -1.5"), ".. + -1.5");
}

Test(declared, huge_bounds_round_outward) {
    EXPECT(inline_type("0..16#ffffffffffffffff"), "0..");
    EXPECT(inline_type("-(1 bsl 70)..0"), "..0");
    EXPECT(inline_type("1 bsl 100"), "2305843009213693952..");
}

Test(declared, bit_strings) {
    EXPECT(inline_type("{<<>>, <<_:3, _:_*4>>, binary(), nonempty_bitstring()}"),
           "{<<0+0k>>, <<3+4k>>, <<0+8k>>, <<1+1k>>}");
}

Test(declared, lists_in_both_grammars) {
    EXPECT(inline_type("[a | b]"), "[] + [a + b...|[]]");
    EXPECT(inline_type("nonempty_improper_list(a, b)"), "[a...|b]");
    EXPECT(inline_type("maybe_improper_list(a, b)"), "[] + [a...|b + []]");
    EXPECT(side_car_type("[a, b]"), "[a, b|[]]");
    EXPECT(side_car_type("[a + b | [c, ...]]"), "[a + b|[c...|[]]]");
}

Test(declared, tuples_of_lists) {
    EXPECT(side_car_type("tuple(list(a))"), "{a...}");
    EXPECT(side_car_type("tuple([a, b])"), "{a, b}");
    EXPECT(faults_of(NULL, "-type t() = tuple(l(a)).\n-type l(X) = [] + [X | l(X)]."), "");
    EXPECT(type_shown(own_type("t", 0)->body), "{a...}");
}

Test(declared, maps_funs_and_pids) {
    EXPECT(inline_type("#{a := b, atom() => c} | map()"), "#{a := b, atom() => c} + #{? => ?}");
    EXPECT(inline_type("{fun(), fun((...) -> a), fun((a, b) -> c)}"),
           "{fun((...) -> ?), fun((...) -> a), fun((a, b) -> c)}");
    EXPECT(side_car_type("{fun a -> b end, fun(a, b) -> c end, pid(ping)}"),
           "{fun((a) -> b), fun((a, b) -> c), pid(ping)}");
}

Test(declared, defined_built_ins_keep_their_names) {
    EXPECT(inline_type("string() | erlang:timeout() | bool()"),
           "erlang:string() + erlang:timeout() + erlang:bool()");
}

Test(declared, a_files_own_type_shadows_a_built_in) {
    EXPECT(first_spec(NULL, "-type list(X) = [] + [X | list(X)].\nf(list(a)) -> list()."),
           "(m:list(a)) -> [] + [any()...|[]]");
}

Test(declared, natures_and_visibility) {
    EXPECT(faults_of("-export_type([b/0]).\n-type a() :: x.\n-opaque b() :: x.\n-nominal c() :: x.",
                     "-type d() = x.\n-public_type e() = x.\n-abstype f() = x."),
           "");
    cr_assert(!own_type("a", 0)->is_public && own_type("b", 0)->is_public);
    cr_assert(!own_type("d", 0)->is_public && own_type("e", 0)->is_public &&
              own_type("f", 0)->is_public);
    cr_assert_eq(own_type("b", 0)->nature, NATURE_ABSTRACT);
    cr_assert_eq(own_type("c", 0)->nature, NATURE_NOMINAL);
    cr_assert_eq(own_type("f", 0)->nature, NATURE_ABSTRACT);
}

Test(declared, only_a_visible_side_car_type_replaces_an_inline_one) {
    EXPECT(faults_of("-type a() :: old.\n-type b() :: old.\n-type t() :: {a(), b()}.",
                     "-public_type a() = new.\n-type b() = new."),
           "");
    const Type *pair = own_type("t", 0)->body;
    EXPECT(type_shown(pair->kids[0]->definition->body), "new");
    EXPECT(type_shown(pair->kids[1]->definition->body), "old");
}

Test(declared, records) {
    EXPECT(first_spec("-record(r, {a, b = 1 :: pos_integer()}).\nf(X) -> X.",
                      "f(#r{b :: 1}) -> #r{}."),
           "(#m:r{b@1 :: 1..1}) -> #m:r{}");
    const RecordDefinition *record = interface_record(workspace.interface, workspace_atom("r"));
    cr_assert_null(record->fields[0].type);
    EXPECT(type_shown(record->fields[1].type), "1..");
}

Test(declared, a_side_car_may_type_a_records_fields) {
    EXPECT(faults_of("-record(r, {a}).", "-record(r, {a :: atom()})."), "");
    EXPECT(type_shown(interface_record(workspace.interface, workspace_atom("r"))->fields[0].type),
           "atom()");
}

Test(declared, native_records) {
    EXPECT(faults_of("-export_record([p]).\n-import_record(geo, [q]).\n-record #p{x :: float()}.\n"
                     "-type t() :: #p{} | #q{} | #geo:s{} | record().",
                     NULL),
           "");
    EXPECT(type_shown(own_type("t", 0)->body), "#m:p{} + #geo:q{} + #geo:s{} + record()");
    const RecordDefinition *record = interface_record(workspace.interface, workspace_atom("p"));
    cr_assert(record->is_native && record->is_exported);
}

Test(declared, inline_constraints_are_aliases_or_parameters) {
    EXPECT(first_spec("-spec f(L) -> T when L :: [T, ...], T :: term().\nf(X) -> X.", NULL),
           "([T0...|[]]) -> T0");
    EXPECT(first_spec("-spec f(X) -> X when X :: atom().\nf(X) -> X.", NULL), "(atom()) -> atom()");
    EXPECT(first_spec("-spec f(Unused) -> {R, R}.\nf(X) -> X.", NULL), "(?) -> {?, ?}");
}

Test(declared, a_recursive_constraint_becomes_a_definition) {
    EXPECT(first_spec("-spec f(D) -> T when D :: {T | D}.\nf(X) -> X.", NULL), "(m:D(T0)) -> T0");
    const TypeDefinition *alias =
        workspace.interface->specs.items[0]->signatures[0].parameters[0]->definition;
    cr_assert_eq(alias->nature, NATURE_ALIAS);
    EXPECT(type_shown(alias->body), "{T0 + m:D(T0)}");
}

Test(declared, constraints_that_double_stay_small) {
    Text source = {.arena = &workspace.arena};
    text_append(&source, "-spec f(V0) -> ok when ");
    for (int i = 0; i < 100; i++) {
        text_printf(&source, "V%d :: {V%d, V%d}, ", i, i + 1, i + 1);
    }
    text_append(&source, "V100 :: a.\nf(_) -> ok.");
    cr_assert_lt(strlen(first_spec(text_string(&source), NULL)), 100000);
}

Test(declared, side_car_bounds_and_overloads) {
    EXPECT(first_spec(NULL, "f(X) -> X when X :: atom()."), "(X0) -> X0 when X :: atom()");
    EXPECT(first_spec(NULL, "f(int()) -> int(); f(float()) -> float()."),
           "(..) -> ..; (float()) -> float()");
    EXPECT(first_spec(NULL, "-spec f(X) -> [X | b] when X :: a."), "(a) -> [] + [a + b...|[]]");
}

Test(declared, the_first_syntax_for_contracts) {
    EXPECT(
        first_spec("-spec(f/1 :: ((a) -> b); ((X) -> c) when is_subtype(X, atom())).\nf(X) -> X.",
                   NULL),
        "(a) -> b; (atom()) -> c");
    EXPECT(first_spec("-spec(f/1 :: ((X) -> {X}) when is_subtype(X, atom())).\nf(X) -> {X}.", NULL),
           "(X0) -> {X0} when X :: atom()");
}

Test(declared, an_unbound_variable_that_the_compiler_allows_is_unknown) {
    EXPECT(inline_type("{X, X, _Y}"), "{?, ?, ?}");
}

Test(declared, the_side_car_spec_wins) {
    EXPECT(first_spec("-spec f(a) -> a.\nf(X) -> X.", "f(b) -> b."), "(b) -> b");
    cr_assert_eq(workspace.interface->specs.count, 1);
    cr_assert_eq(workspace.interface->specs.items[0]->source, SPEC_SIDE_CAR);
}

Test(declared, processes) {
    EXPECT(
        faults_of("f(X) -> X.", "+mbox = a.\n+mbox(f/1) = b.\n+call = (get -> int(); put -> ok)."),
        "");
    const Interface *m = workspace.interface;
    EXPECT(type_shown(interface_process_declaration(m, ASPECT_MBOX, NO_ATOM, 0)->type), "a");
    EXPECT(type_shown(interface_process_declaration(m, ASPECT_MBOX, workspace_atom("f"), 1)->type),
           "b");
    const ProcessDeclaration *call = interface_process_declaration(m, ASPECT_CALL, NO_ATOM, 0);
    cr_assert_eq(call->arrows.count, 2);
    EXPECT(type_shown(call->arrows.items[1].to), "ok");
    cr_assert_null(interface_process_declaration(m, ASPECT_DICT, NO_ATOM, 0));
}

Test(declared, exports) {
    Atom g = workspace_atom("g");
    faults_of("f() -> 1.\ng() -> 1.", NULL);
    cr_assert(interface_exports(workspace.interface, g, 0));
    faults_of("-export([f/0]).\nf() -> 1.\ng() -> 1.", NULL);
    cr_assert_not(interface_exports(workspace.interface, g, 0));
    faults_of("-export([f/0]).\n-compile([export_all]).\nf() -> 1.\ng() -> 1.", NULL);
    cr_assert(interface_exports(workspace.interface, g, 0));
}
