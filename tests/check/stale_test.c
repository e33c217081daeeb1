#include "check/ignore.h"
#include "check/stale.h"
#include "report/report.h"

#include <criterion/criterion.h>
#include <string.h>

static const char desk[] = "-spec take(a) -> ok.\n-spec give(a) -> ok.\n";

static Arena arena;
static AtomTable *atoms;
static Findings findings, excuses;
static Ownership ownership;

static void set_up(void) {
    atoms = atom_table_new();
    findings = excuses = (Findings){.arena = &arena};
    VEC_PUSH(&arena, &ownership.files, (OwnFile){"/p/src/desk.erl", "/p/src/desk.erl", "desk"});
    VEC_PUSH(&arena, &ownership.folders, "/p");
    VEC_PUSH(&arena, &ownership.dependencies, "/p/deps/far");
}

static void tear_down(void) {
    arena_free(&arena);
    atom_table_free(atoms);
}

TestSuite(stale, .init = set_up, .fini = tear_down);

/* Each call makes a source of its own, as each module has. */
static Span span_in(const char *path, const char *text, const char *part) {
    uint32_t start = (uint32_t)(strstr(text, part) - text);
    return (Span){source_of_text(&arena, path, text), start, start + (uint32_t)strlen(part)};
}

static Finding *add_use(const char *path, FindingCode code, Severity severity, Span declaration) {
    Finding *finding =
        finding_add(&findings, code, severity, span_in(path, "use()", "use"), "in %s", path);
    finding->stale = declaration;
    finding->stale_message = "out of date";
    return finding;
}

static void add_two_uses(const char *declaring_path) {
    add_use("b.erl", CODE_BAD_RETURN, SEVERITY_ERROR, span_in(declaring_path, desk, "take"));
    add_use("a.erl", CODE_DEAD_CLAUSE, SEVERITY_WARNING, span_in(declaring_path, desk, "take"));
}

static const char *render(Format *format) {
    EntryOrigin origin = {atoms, "m.erl", NO_ATOM};
    Entries entries = {0};
    Entries excused = {0};
    entries_add(&arena, &entries, &findings, &origin);
    entries_add(&arena, &excused, &excuses, &origin);
    entries_sort(&entries);
    stale_excuse(&arena, &entries, &excused);
    stale_merge(&arena, &entries, &ownership);
    Text out = {.arena = &arena};
    format(&out, &(Report){.entries = &entries});
    return text_string(&out);
}

Test(stale, uses_become_one_finding_with_the_first_code_and_the_worst_of_the_rest) {
    add_two_uses("/p/src/desk.erl");
    cr_assert_str_eq(render(format_json),
                     "{\"file\":\"/p/src/desk.erl\",\"line\":1,\"column\":7,\"end_line\":1,"
                     "\"end_column\":11,\"severity\":\"error\",\"code\":\"dead-clause\","
                     "\"effect\":\"spec\",\"module\":\"desk\",\"function\":null,"
                     "\"message\":\"out of date\",\"notes\":["
                     "{\"file\":\"a.erl\",\"line\":1,\"column\":1,\"message\":\"in a.erl\"},"
                     "{\"file\":\"b.erl\",\"line\":1,\"column\":1,\"message\":\"in b.erl\"}]}\n");
}

Test(stale, a_single_use_stays_where_it_is) {
    add_two_uses("/p/src/desk.erl");
    add_use("ab.erl", CODE_BAD_RETURN, SEVERITY_ERROR, span_in("/p/src/desk.erl", desk, "give"));
    cr_assert_str_eq(render(format_short),
                     "/p/src/desk.erl:1:7: error: out of date (spec) [dead-clause]\n"
                     "ab.erl:1:1: error: in ab.erl (spec) [bad-return]\n");
}

Test(stale, the_declaration_need_not_be_in_the_run) {
    add_two_uses("/p/include/desk.hrl");
    cr_assert_str_eq(render(format_short),
                     "/p/include/desk.hrl:1:7: error: out of date (spec) [dead-clause]\n");
}

Test(stale, one_file_may_be_spelt_in_two_ways) {
    add_use("a.erl", CODE_BAD_RETURN, SEVERITY_ERROR, span_in("./desk.hrl", desk, "take"));
    add_use("b.erl", CODE_BAD_RETURN, SEVERITY_ERROR, span_in("desk.hrl", desk, "take"));
    cr_assert_str_eq(render(format_short), "a.erl:1:1: error: out of date (spec) [bad-return]\n");
}

Test(stale, a_declaration_in_a_dependency_is_reported_at_its_first_use) {
    add_two_uses("/p/deps/far/desk.erl");
    cr_assert_str_eq(render(format_short), "a.erl:1:1: error: out of date (spec) [dead-clause]\n");
    cr_assert_not_null(strstr(render(format_text), "--> /p/deps/far/desk.erl:1:7\n"));
}

Test(stale, text_shows_three_uses_and_counts_the_rest) {
    for (int i = 1; i <= 5; i++) {
        add_use(text_format(&arena, "m%d.erl", i), CODE_BAD_RETURN, SEVERITY_ERROR,
                span_in("/p/src/desk.erl", desk, "take"));
    }
    const char *text = render(format_text);
    cr_assert(strstr(text, "in m3.erl") && !strstr(text, "in m4.erl"));
    cr_assert_not_null(strstr(text, "= note: and 2 more uses"));
    cr_assert_not_null(strstr(render(format_json), "in m5.erl"));
}

Test(stale, a_comment_at_the_declaration_silences_every_use_and_is_not_unused) {
    static const char comment[] = "% softcheck:ignore dead-clause";
    const char *text = text_format(&arena, "%s\n-spec take(a) -> ok.\ntake(_) -> ok.\n", comment);
    add_use("a.erl", CODE_DEAD_CLAUSE, SEVERITY_ERROR, span_in("/p/src/desk.erl", text, "take"));
    add_use("b.erl", CODE_BAD_RETURN, SEVERITY_ERROR, span_in("/p/src/desk.erl", text, "take"));
    finding_add(&findings, CODE_UNUSED_IGNORE, SEVERITY_NOTE,
                span_in("/p/src/desk.erl", text, comment), "unused");
    ignore_drop(ignore_filter_new(atoms, &arena), &findings, &excuses);
    cr_assert_str_eq(render(format_short), "");
}
