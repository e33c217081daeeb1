/* Syntax errors: each names its cause, once, and reading goes on. */
#include "reading.h"

#include <criterion/criterion.h>

TestSuite(syntax_errors, .init = reading_start, .fini = reading_end);

Test(syntax_errors, name_their_cause) {
    static const char *const cases[][2] = {
        {"f() -> {a, b.", "1:13: unexpected `.`: the `{` on line 1 needs its `}` first"},
        {"f() ->\n case a of b -> c.", "the `case` on line 2 needs its `end` first"},
        {"f() -> g(a)).", "1:12: unexpected `)`: there is nothing for it to close"},
        {"f() -> if a -> b; end.", "nothing follows the `;`"},
        {"f() -> a b.", "1:10: unexpected `b`: a `,`"},
        {"f() -> a", "1:8: unexpected end of file: the last form needs a full stop"},
        {"f(X) when X <= 1 -> a.", "written `=<`"},
        {"f(X) -> X != 1.", "written `/=`"},
        {"f(X) -> X=<<1>>.", "put a space"},
        {"f(X) -> 1 < X < 2.", "do not chain"},
        {"f() -> {let, 1}.", "reserved word"},
        {"f() -> lists.map().", "a remote call is written with `:`"},
        {"f(X) -> case X of a -> 1, b -> 2 end.", "should the one before end with `;`"},
        {"f(a) -> 1; f(a, b) -> 2.", "1:12: this clause is for f/2, but the one before is for f/1"},
        {"f() -> “a”.", "1:8: the character `“` (U+201C)"},
        {"f() -> \"a.\n", "1:8: this string is never closed"},
        {"f() -> '\\x{D800}'.", "escape sequence"},
        {"f() -> 37#1.", "from 2 to 36"},
        {"f() -> 1.0e999.", "too large"},
        {"f() -> ?M.\ng() -> ?M.", "1:8: the macro ?M is not defined"},
        {"-define(M(A), A).\nf() -> ?M(1, 2).", "no definition with 2 arguments"},
        {"-define(M, +).\nf() -> ?M.", "2:10: unexpected `.`"},
        {"-define(M, 1).\n-define(M, 2).", "2:9: the macro ?M is already defined"},
        {"-define(M(A, A), 1).\nf() -> ?M(1, 2).", "1:14: -define needs a new variable"},
        {"-include(\"no.hrl\").\nf() -> ?M.", "1:1: cannot find the include file \"no.hrl\""},
        {"-ifdef(A).\n", "1:1: this conditional has no -endif"},
        {"-endif.", "has no -if"},
        {"-error(\"too old\").", "-error(\"too old\")"},
        {"-a(?FUNCTION_NAME).", "only inside a function"},
        {"", "the file is empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_finding(erlang, cases[i][0], cases[i][1]);
        cr_expect(reading.file->has_errors && reading.findings.list.items[0]->blocks_check);
    }
}

Test(syntax_errors, reading_resumes_at_the_next_form) {
    static const char *const starts[] = {"f() -> ).", "f() -> a", "f() -> a;", "f() -> g(",
                                         "f() -> \"a."};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        expect_same(erlang(text_format(&reading.arena, "%s\ng() -> b.\n-a(c).", starts[i])),
                    "(broken f)\n(function g (clause [] [] [b]))\n(attribute a c)");
        cr_expect_eq(reading.findings.list.count, 1, "%s", findings());
    }
}

Test(syntax_errors, a_missing_full_stop_is_named) {
    expect_finding(erlang, "f() -> a,\ng() -> b.",
                   "1:9: this form is not finished: nothing follows");
    expect_finding(erlang, "f() -> [a\ng() -> b.", "1:9: this form is not finished: the `[`");
    expect_finding(erlang, "f() ->\n  a\n\n-spec g() -> b.",
                   "2:3: this form is not finished: it needs a full stop");
    cr_expect_eq(VEC_LAST(&reading.file->forms)->kind, AST_SPEC);
}

Test(syntax_errors, a_warning_blocks_nothing) {
    expect_finding(erlang, "-warning(soon).\nf() -> a.", "-warning(soon)");
    cr_expect_not(reading.file->has_errors || reading.findings.list.items[0]->blocks_check);
}
