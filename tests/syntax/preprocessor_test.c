/* What comparing with epp cannot show: spans, flags, options, the search for includes, skimming. */
#include "reading.h"

#include <criterion/criterion.h>
#include <stdlib.h>

TestSuite(preprocessor, .init = reading_start, .fini = reading_end);

Test(preprocessor, spans_cover_whole_phrases) {
    const Ast *product = expression_tree("(a + b) * (c)");
    expect_same(text_of(product), "(a + b) * (c)");
    expect_same(text_of(product->kids[0]), "a + b");
    expect_same(text_of(reading.file->forms.items[0]), "f() -> (a + b) * (c)");
}

Test(preprocessor, a_body_takes_the_span_of_the_use_and_an_argument_keeps_its_own) {
    const Ast *tuple = expression_tree("-define(M(A, B), {x, B + A}).\n\f?M(g(1), 2)");
    expect_same(text_of(tuple->kids[0]), "?M(g(1), 2)");
    expect_same(text_of(tuple->kids[1]), "?M(g(1), 2)");
    expect_same(text_of(tuple->kids[1]->kids[1]), "g(1)");
    cr_expect(tuple->flags & tuple->kids[0]->flags & AST_FROM_MACRO);
    cr_expect_not(tuple->kids[1]->kids[1]->flags & AST_FROM_MACRO);
    expect_same(text_of(expression_tree("-define(ID(A), A).\n\f?ID(a) + 1")), "?ID(a) + 1");
}

Test(preprocessor, code_after_a_foreign_file_attribute_is_generated) {
    cr_expect(expression_tree("-file(\"m.yrl\", 1).\n\fa")->flags & AST_GENERATED);
    cr_expect_not(expression_tree("-file(\"m.yrl\", 1).\n-file(\"m.erl\", 1).\n\fa")->flags);
}

Test(preprocessor, macros_from_options) {
    VEC_PUSH(&reading.arena, &reading.options.macros, (MacroDefinition){"ON", NULL});
    VEC_PUSH(&reading.arena, &reading.options.macros, (MacroDefinition){"PAIR", "{a, 1}"});
    expect_same(expression("[?ON, ?PAIR, ?MODULE]"), "(list true (tuple a 1) m -)");
}

static const char *application_dir(void *data, Arena *arena, const char *application) {
    return text_format(arena, "%s/%s-1.0", (const char *)data, application);
}

Test(preprocessor, includes_are_searched_in_order) {
    static const char *const files[] = {"app/src/a.hrl",
                                        "-a(beside).",
                                        "extra/a.hrl",
                                        "-a(extra).",
                                        "extra/b.hrl",
                                        "-b(extra).",
                                        "app/include/b.hrl",
                                        "-b(own).",
                                        "app/include/c.hrl",
                                        "-c(own).",
                                        "lib/x-1.0/include/d.hrl",
                                        "-include(\"a.hrl\").",
                                        "lib/x-1.0/include/a.hrl",
                                        "-d(near).",
                                        NULL};
    reading.files = files;
    reading.options.files.data = "lib";
    reading.options.files.application_dir = application_dir;
    VEC_PUSH(&reading.arena, &reading.options.include_dirs, "extra");
    setenv("SOFTCHECK_TEST_FOLDER", "app/include", 1);
    expect_same(
        erlang("-include(\"a.hrl\"). -include(\"b.hrl\"). -include(\"c.hrl\").\n"
               "-include_lib(\"x/include/d.hrl\"). -include(\"$SOFTCHECK_TEST_FOLDER/b.hrl\")."),
        "(attribute a beside)\n(attribute b extra)\n(attribute c own)\n(attribute d near)\n"
        "(attribute b own)");
    expect_same(reading.file->forms.items[2]->span.source->path, "app/include/c.hrl");
}

Test(preprocessor, escripts) {
    expect_same(erlang("#!/usr/bin/env escript\n%%! -smp\nmain(_) -> ?LINE."),
                "(function main (clause [_] [] [3]))");
}

Test(preprocessor, skimming_keeps_attributes_and_heads) {
    reading.options.skim = true;
    expect_same(erlang("f({a, b}, <<1, 2>>) -> \". \", $., '. ', ~S|\\|, ?NOWHERE % a. b\n.\n"
                       "-doc \"\"\"\n \". \n \"\"\".\n-type t() :: a."),
                "(function f (clause [- -] [] []))\n(type_declaration t type [] a)");
    cr_expect_not(reading.file->has_errors);
}

Test(preprocessor, files_of_terms) {
    reading.findings.arena = &reading.arena;
    const Source *source = source_of_text(&reading.arena, "rebar.config", "{a, 1}.\n{b,}.\n[c].");
    const AstFile *file = parse_terms(reading.atoms, source, &reading.findings);
    cr_assert_eq(file->forms.count, 2);
    expect_same(text_of(file->forms.items[1]), "[c]");
    expect_same(findings(), "2:4: unexpected `}`: nothing follows the `,` before it");
}
