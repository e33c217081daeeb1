/* Long input is read; input past a limit is refused, and what follows it is still read. */
#include "reading.h"

#include <criterion/criterion.h>

TestSuite(syntax_limits, .init = reading_start, .fini = reading_end);

#define FORMAT(...) text_format(&reading.arena, __VA_ARGS__)

static void expect_refusal(const char *text, const char *message) {
    expect_finding(erlang, FORMAT("%s\n-last(form).", text), message);
    cr_expect_eq(VEC_LAST(&reading.file->forms)->kind, AST_ATTRIBUTE);
}

Test(syntax_limits, long_flat_things_are_read) {
    cr_expect_eq(expression_tree(FORMAT("[%s1]", repeated("?LINE,", 99999)))->count, 100001);
    cr_expect_eq(expression_tree(FORMAT("if %sa -> b end", repeated("a -> b;", 9999)))->count,
                 10000);
    cr_expect_eq(expression_tree(repeated("\"ab\" ", 50000))->string->length, 100000);
    cr_expect_eq(expression_tree(FORMAT("%sa", repeated("a ++ ", 1000)))->depth, 1000);
    cr_expect_eq(expression_tree(FORMAT("%sa", repeated("a orelse ", 1900)))->depth, 1900);
    erlang(FORMAT("-type t() :: %sa.", repeated("a | ", 49999)));
    cr_expect_eq(reading.file->forms.items[0]->kids[2]->count, 50000);
}

Test(syntax_limits, nesting) {
    const char *message = "nested deeper than the limit of 2000";
    expect_refusal(FORMAT("f() -> %s%s.", repeated("{", 2001), repeated("}", 2001)), message);
    expect_refusal(FORMAT("f() -> %sa.", repeated("(", 100000)), message);
    expect_refusal(FORMAT("f() -> %sa.", repeated("a + ", 100000)), message);
    expect_finding(spec, FORMAT("f() -> %s.", repeated("[", 100000)), message);
}

Test(syntax_limits, form_length) {
    expect_refusal(FORMAT("f() -> [%s1].", repeated("1,", 2000000)), "limit of 4000000 tokens");
}

Test(syntax_limits, recursive_macros) {
    expect_refusal("-define(A, ?B).\n-define(B, [?A]).\nf() -> ?A.",
                   "3:8: the macro ?A is recursive");
    expect_refusal("-define(A(X), X(X)).\nf() -> ?A(?A).", "expand past the limit");
}

static const char *macro_chain(int length, int copies) {
    Text text = {.arena = &reading.arena};
    text_append(&text, "-define(M0, a).\n");
    for (int i = 1; i <= length; i++) {
        text_printf(&text, "-define(M%d, %s).\n", i, repeated(FORMAT("?M%d ", i - 1), copies));
    }
    text_printf(&text, "f() -> ?M%d.", length);
    return text_string(&text);
}

Test(syntax_limits, macro_growth) {
    expect_refusal(macro_chain(60, 2), "expand past the limit of 2000000 tokens");
    expect_refusal(macro_chain(300, 1), "macros are nested deeper than the limit of 200");
}

Test(syntax_limits, recursive_includes) {
    static const char *const files[] = {"app/src/a.hrl",
                                        "-include(\"a.hrl\"). -include(\"a.hrl\").", NULL};
    reading.files = files;
    expect_refusal("-include(\"a.hrl\").", "\"a.hrl\" includes itself");
}

Test(syntax_limits, errors_are_counted) {
    erlang(repeated(").\n", 5000));
    cr_expect_eq(reading.findings.list.count, 101);
    expect_same(VEC_LAST(&reading.findings.list)->message,
                "more than 100 syntax errors: the rest is not read");
}

Test(syntax_limits, names) {
    cr_expect_eq(expression_tree(repeated("é", 255))->kind, AST_ATOM);
    expect_refusal(FORMAT("f() -> %s.", repeated("a", 256)), "255 characters");
}
