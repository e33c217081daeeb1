/* The Erlang that the installed epp cannot vouch for: before and after OTP 25. */
#include "reading.h"

#include <criterion/criterion.h>

TestSuite(releases, .init = reading_start, .fini = reading_end);

Test(releases, contracts_of_2007) {
    expect_same(erlang("-spec(f/1 :: ((a) -> b); ((X) -> X) when is_subtype(X, c))."),
                "(spec f - (signature [a] b) (signature [X] X (constraint X c)))");
    expect_same(erlang("-spec(and/2 :: (((A) -> B), ((...) -> c)) -> B)."),
                "(spec and - (signature [(type_fun [A] B) (type_fun - c)] B))");
    expect_finding(erlang, "-spec f/2 :: (a) -> b.", "1:9: the arity is given as 2");
}

Test(releases, maybe_needs_no_feature) {
    expect_same(expression("maybe A ?= b, A else c -> d end"),
                "(maybe [(maybe_match A b) A] [(clause [c] [] [d])])");
    expect_same(text_of(expression_tree("maybe a else b -> c end")->kids[1]), "else b -> c");
    expect_same(expression("maybe(A) ?= b end"), "(maybe [(maybe_match A b)] -)");
    expect_same(expression("maybe -1 ?= b end"), "(maybe [(maybe_match (unary - 1) b)] -)");
    expect_same(expression("maybe else else else -> maybe end"),
                "(maybe ['else'] [(clause ['else'] [] ['maybe'])])");
    expect_same(expression("-define(M(A, B), B).\n\f?M(maybe a, b end, m:maybe(else))"),
                "(call (remote m 'maybe') 'else')");
}

Test(releases, comprehensions) {
    expect_same(expression("#{K => V, a => b || K := V <:- M}"),
                "(map_comprehension [(map_put K V) (map_put a b)] "
                "(map_generator!strict (map_exact K V) M))");
    expect_same(expression("[A, B || A <:- L && <<B>> <:= R, A]"),
                "(list_comprehension [A B] (zip (list_generator!strict A L) "
                "(binary_generator!strict (binary (segment B -)) R)) A)");
    expect_same(expression("[A || A = b]"), "(list_comprehension [A] (match A b))");
    expect_same(expression("-feature(compr_assign, enable).\n\f[A || A = b]"),
                "(list_comprehension [A] (assignment A b))");
}

Test(releases, triple_quoted_strings) {
    expect_same(expression("\"\"\"\n  a\\n\n\n   \"b\"\n  \"\"\""), "\"a\\\\n\\n\\n \\\"b\\\"\"");
    expect_same(expression("\"\"\"\"\r\n\"\"\"\r\n\"\"\"\""), "\"\\\"\\\"\\\"\"");
    expect_same(expression("\"\"\"\n\"\"\""), "\"\"");
    expect_same(expression("\"\"\"old\""), "\"old\"");
    expect_finding(erlang, "f() -> \"\"\"\n a\n  \"\"\".", "1:8: each line of a triple-quoted");
}

Test(releases, sigils) {
    expect_same(expression("~\"é\\n\""), "(binary (segment \"é\\n\" - (specifier utf8 -)))");
    expect_same(expression("{~s(a\\)), ~S[\\], ~s\"\"\"\n \\t\n \"\"\"}"),
                "(tuple \"a)\" \"\\\\\" \"\\t\")");
    expect_finding(erlang, "f() -> ~r/a/.", "unknown sigil");
    expect_finding(erlang, "f() -> ~s/a/x.", "no suffix");
    expect_finding(erlang, "f() -> ~s/a/ \"b\".", "1:14: unexpected");
}

Test(releases, numbers) {
    expect_same(expression("{16#1.8, 2#1.1#e3, 2#1.0#E-1, $\\^?, 7div 2}"),
                "(tuple 1.5 12.0 0.5 127 (binary_op div 7 2))");
}

Test(releases, native_records) {
    expect_same(erlang("-record #pt{x = 0 :: a}."),
                "(record_declaration!native pt (field_declaration x 0 a))");
    expect_same(
        expression("{#geo:pt{y = 1}, P#_.x, #Node{}, #end{}}"),
        "(tuple (record - (record_name pt geo) (field y 1)) (record_get P (record_name -) x) "
        "(record - (record_name Node -)) (record - (record_name end -)))");
    expect_same(erlang("-nominal t() :: #geo:pt{}."),
                "(type_declaration t nominal [] (type_record (record_name pt geo)))");
}

Test(releases, calls_associate_to_the_left) {
    expect_same(expression("f(1)(2)"), "(call (call f 1) 2)");
    expect_same(expression("m():f()"), "(call (remote (call m) f))");
    expect_same(expression("S#s.f(1)"), "(call (record_get S (record_name s -) f) 1)");
}

Test(releases, documentation) {
    expect_same(erlang("-doc #{equiv => f(K)}.\n-moduledoc false."),
                "(attribute doc (map - (map_put equiv (call f K))))\n(attribute moduledoc false)");
}

Test(releases, feature_macros_follow_the_release) {
    const char *text =
        "{?OTP_RELEASE, ?FEATURE_ENABLED(maybe_expr), ?FEATURE_AVAILABLE(compr_assign)}";
    expect_same(expression(text), "(tuple 29 true true)");
    reading.options.otp_release = 26;
    expect_same(expression(text), "(tuple 26 false false)");
}
