/* `bad-spec` findings. */
#include "interface/workspace.h"

#include <string.h>

TestSuite(bad_spec, .init = workspace_start, .fini = workspace_end);

Test(bad_spec, unknown_type) {
    EXPECT(inline_type("intger()"), "m.erl:1: unknown type intger/0 (did you mean integer()?)");
    EXPECT(type_shown(workspace.interface->types.items[0]->body), "?");
    EXPECT(side_car_type("zzz(a)"), "m.spec:1: unknown type zzz/1 !");
    EXPECT(faults_of("-export_type([zzz/0]).", NULL), "m.erl:1: unknown type zzz/0");
}

Test(bad_spec, wrong_arity) {
    EXPECT(faults_of(NULL, "-type box(X) = {X}.\nf(box()) -> ok."),
           "m.spec:2: type box takes 1 argument, but is given 0 !");
    EXPECT(faults_of("f(X) -> X.", "f() -> ok."),
           "m.spec:1: m has no function f/0 (did you mean f/1?) !");
}

Test(bad_spec, no_such_function) {
    EXPECT(faults_of("-spec strat() -> ok.\nstart() -> ok.", NULL),
           "m.erl:1: m has no function strat/0 (did you mean start/0?)");
    EXPECT(faults_of("f() -> ok.", "+mbox(loop/1) = a."), "m.spec:1: m has no function loop/1 !");
}

Test(bad_spec, a_function_of_a_later_release_may_be_absent) {
    EXPECT(faults_of("f() -> ok.", "-doc #{since => 27}.\ng() -> ok.\nh() -> ok."),
           "m.spec:3: m has no function h/0 !");
}

Test(bad_spec, a_transform_may_add_what_is_missing) {
    EXPECT(faults_of("-compile({parse_transform, pt}).\n-spec f(t()) -> #r{}.", NULL), "");
}

Test(bad_spec, duplicates) {
    EXPECT(faults_of("f() -> a.", "f() -> a.\nf() -> b."),
           "m.spec:2: the spec of f/0 is declared twice !");
    EXPECT(faults_of("-type t() :: a.\n-opaque t() :: b.", NULL),
           "m.erl:2: type t/0 is declared twice");
    EXPECT(faults_of("-record(r, {a, a}).", NULL), "m.erl:1: field a is declared twice");
    EXPECT(faults_of(NULL, "+mbox = a.\n+mbox = b."), "m.spec:2: this +mbox is declared twice !");
    EXPECT(faults_of(NULL, "-type t(X, X) = X."), "m.spec:1: parameter X is declared twice !");
}

Test(bad_spec, for_another_module) {
    EXPECT(faults_of("f() -> a.", "-module(other).\nf() -> b."),
           "m.spec:1: this file describes module other, but is read as the spec of m !");
    cr_assert_eq(workspace.interface->specs.count, 0);
    EXPECT(faults_of("-spec other:f() -> a.\nf() -> a.", NULL),
           "m.erl:1: this spec is for module other, but it stands in m");
}

Test(bad_spec, records) {
    EXPECT(faults_of(
               "-record(state, {count}).\n-type a() :: #stat{}.\n-type b() :: #state{cont :: a}.",
               NULL),
           "m.erl:2: unknown record stat (did you mean state?)\n"
           "m.erl:3: record state has no field cont (did you mean count?)");
    EXPECT(faults_of("-record(r, {a}).", "-record(r, {b})."),
           "m.spec:1: record r has other fields in the module's source !");
}

Test(bad_spec, variables) {
    EXPECT(faults_of(NULL, "-type t(Item) = [Itme]."),
           "m.spec:1: type variable Itme is unbound (did you mean Item?) !");
    EXPECT(faults_of(NULL, "f(a) -> b when X :: atom()."),
           "m.spec:1: variable X has a bound but is not used !");
}

Test(bad_spec, numbers) {
    EXPECT(inline_type("5..1"),
           "m.erl:1: this range is empty: its lower bound is above its upper bound");
    EXPECT(inline_type("1 div 0"), "m.erl:1: this is not a constant integer");
    EXPECT(inline_type("a + b"), "m.erl:1: this is not a constant integer (in Erlang's own type "
                                 "syntax, a union is written with `|`)");
}

Test(bad_spec, a_cons_bar_meant_as_a_union_gets_a_hint) {
    cr_assert(strstr(side_car_type("[a | b]"), "write [a + b]"));
}

Test(bad_spec, tuple_of_what_is_not_a_list) {
    cr_assert(strstr(side_car_type("tuple(atom())"), "tuple/1 takes the type of a proper list"));
}

Test(bad_spec, recursion_needs_a_constructor) {
    cr_assert(strstr(inline_type("a | t()"), "type t/0 is defined as itself"));
    EXPECT(type_shown(workspace.interface->types.items[0]->body), "?");
    cr_assert(strstr(faults_of(NULL, "-type id(X) = X.\n-type t() = id(t())."),
                     "t/0 is defined as itself"));
    EXPECT(faults_of(NULL, "-type box(X) = {X}.\n-type t() = a + box(t())."), "");
}

Test(bad_spec, an_endless_chain_of_names_is_refused) {
    Text source = {.arena = &workspace.arena};
    for (int i = 0; i < 6000; i++) {
        text_printf(&source, "-type t%d() :: t%d().\n", i, i + 1);
    }
    text_append(&source, "-type t6000() :: a.");
    cr_assert(strstr(faults_of(text_string(&source), NULL), "too long a chain"));
}

Test(bad_spec, remote_types) {
    workspace_write("shop.erl",
                    "-export_type([item/0]).\n-type item() :: a.\n-type hidden() :: b.");
    workspace_write("shop.spec", "-type secret() = c.");
    workspace_list("m.erl");
    EXPECT(inline_type("{shop:item(), shop:hidden(), nowhere:t()}"),
           "{shop:item(), shop:hidden(), nowhere:t()}");
    EXPECT(inline_type("shop:itme()"),
           "m.erl:1: unknown type shop:itme/0 (did you mean shop:item()?)");
    EXPECT(inline_type("shop:item(a)"),
           "m.erl:1: type shop:item takes 0 arguments, but is given 1");
    EXPECT(side_car_type("shop:secret()"), "m.spec:1: type shop:secret/0 is private to its .spec "
                                           "file (declare it with -public_type or -abstype) !");
    EXPECT(inline_type("#shop:cart{}"), "m.erl:1: shop has no native record cart");
}

Test(bad_spec, a_module_that_was_not_read_whole_may_have_any_type) {
    workspace_write("shop.erl", "-include(\"absent.hrl\").");
    workspace_list("m.erl");
    EXPECT(inline_type("shop:item()"), "shop:item()");
    EXPECT(inline_type("lists:not_shipped()"), "lists:not_shipped()");
}

Test(bad_spec, a_spec_alone_is_checked_against_the_installed_module) {
    workspace_install_otp();
    workspace_write("otp/lib/stdlib-4.2/src/m.erl", "-record(r, {}).\n-type t() :: a.\nf(X) -> X.");
    EXPECT(faults_of(NULL, "f(t()) -> #r{}.\ng() -> ok."), "m.spec:2: m has no function g/0 !");
}
