#include "reading.h"

#include <criterion/criterion.h>

TestSuite(spec_syntax, .init = reading_start, .fini = reading_end);

static void expect_type(const char *type, const char *expected) {
    expect_same(spec(text_format(&reading.arena, "+mbox = %s.", type)),
                text_format(&reading.arena, "(process_declaration mbox - %s)", expected));
}

Test(spec_syntax, unions_and_literals) {
    expect_type("a + -1..2 | 3.14 + (maybe + else)",
                "(type_union a (type_range (unary - 1) 2) 3.14 'maybe' 'else')");
}

Test(spec_syntax, lists) {
    expect_type("[]", "(type_cons -)");
    expect_type("[a + b]", "(type_list (type_union a b))");
    expect_type("[(a | b), ...]", "(type_list!nonempty (type_union a b))");
    expect_type("[a, b]", "(type_cons a b -)");
    expect_type("[a + b | X | []]", "(type_cons (type_union a b) (type_union X (type_cons -)))");
}

Test(spec_syntax, funs) {
    expect_type("fun A -> b + c end", "(type_fun [A] (type_union b c))");
    expect_type("fun(A, B) -> c end + d", "(type_union (type_fun [A B] c) d)");
    expect_type("fun((a + b)) -> c end", "(type_fun [(type_union a b)] c)");
    expect_type("fun() -> c end", "(type_fun [] c)");
    expect_type("fun(...) -> c end", "(type_fun - c)");
    expect_type("fun((a) -> c)", "(type_fun [a] c)");
    expect_type("fun()", "(type_fun - -)");
}

Test(spec_syntax, declarations) {
    expect_same(spec("- abstype t(K) = m:u(K). % comment"),
                "(type_declaration t abstype [K] (type_name u m K))");
    expect_same(spec("type(call) -> mbox; type(X) -> X when X :: a."),
                "(spec type - (signature [call] mbox) (signature [X] X (constraint X a)))");
    expect_same(spec("+ dict(f/1) = (a + b -> c; (fun()) -> d)."),
                "(process_declaration dict (fun_local f 1) "
                "[(arrow (type_union a b) c) (arrow (type_fun - -) d)])");
}

Test(spec_syntax, pasted_forms_use_erlangs_grammar) {
    expect_same(spec("-type t() :: [a | b].\n-spec f(1 + 2) -> ok."),
                "(type_declaration t type [] (type_list (type_union a b)))\n"
                "(spec f - (signature [(binary_op + 1 2)] ok))");
    cr_expect(reading.file->forms.items[0]->flags & AST_ERLANG_SYNTAX);
    expect_same(findings(), "");
}

Test(spec_syntax, a_tail_that_is_no_list_gets_a_hint) {
    expect_finding(spec, "f([a | b]) -> ok.", "write [a + b]");
    expect_finding(spec, "f([atom() | int()]) -> ok.", "write [atom() + int()]");
    cr_expect_not(reading.file->has_errors);
    spec("f([a | t()], [a | T], [a | b + []]) -> ok.");
    expect_same(findings(), "");
}

Test(spec_syntax, errors) {
    expect_finding(spec, "-typ t() = a.", "1:1: unknown declaration `-typ`");
    expect_finding(spec, "+mail = a.", "1:1: unknown declaration `+mail`");
    expect_finding(spec, "f(a) -> b; g(a) -> b.", "1:12: this clause is for g/1");
    expect_finding(spec, "f(fun a -> b) -> c.", "1:13: unexpected `)`: the `fun` before it");
    expect_finding(spec, "f((a, b)) -> c.", "1:3: parentheses hold exactly one type");
    expect_finding(spec, "f(a) -> b\ng(a) -> b.", "1:9: this form is not finished");
    cr_expect_eq(reading.file->forms.count, 1);
}

static const char *help_for(const char *text) {
    spec(text);
    return reading.findings.list.items[0]->help;
}

Test(spec_syntax, a_mistake_shows_the_right_form) {
    expect_same(help_for("+dict = a -> int()."),
                "write `+dict = (key -> Type; always_set := Type).`, with the parentheses");
    expect_same(help_for("+state int()."), "write `+state = Type.`");
    expect_same(help_for("f(a) b."), "a spec is written `name(Type, Type) -> Type.`");
}
