#include "report/escape.h"
#include "report/report.h"

#include <criterion/criterion.h>
#include <string.h>

static Arena arena;
static AtomTable *atoms;
static Findings findings;

static void set_up(void) {
    atoms = atom_table_new();
    findings = (Findings){.arena = &arena};
}

static void tear_down(void) {
    arena_free(&arena);
    atom_table_free(atoms);
}

TestSuite(report, .init = set_up, .fini = tear_down);

static Span span_of(const Source *source, const char *part) {
    uint32_t start = (uint32_t)(strstr(source->text, part) - source->text);
    return (Span){source, start, start + (uint32_t)strlen(part)};
}

static Finding *add(const char *path, const char *text, const char *part, const char *message) {
    Span span = span_of(source_of_text(&arena, path, text), part);
    return finding_add(&findings, CODE_BAD_RETURN, SEVERITY_ERROR, span, "%s", message);
}

static const char *render(Format *format) {
    Entries entries = {0};
    EntryOrigin origin = {atoms, "m.erl", atom_of(atoms, &arena, "m")};
    entries_add(&arena, &entries, &findings, &origin);
    entries_sort(&entries);
    Text out = {.arena = &arena};
    format(&out, &(Report){.entries = &entries});
    return text_string(&out);
}

static void add_full_finding(void) {
    Finding *finding =
        add("m.erl", "\n\n\n\n\n\n\n\n\nf() -> {error, uot}.\n", "{error, uot}", "no");
    finding->focus = span_of(finding->span.source, "uot");
    finding->label = "expected out";
    finding->help = "did you mean out?";
    finding->function = atom_of(atoms, &arena, "f");
    const Source *spec = source_of_text(&arena, "m.spec", "f() -> {error, out}.\r\n");
    finding_add_note(&findings, finding, span_of(spec, "out"), "declared here");
}

Test(report, text_shows_every_part) {
    add_full_finding();
    cr_assert_str_eq(render(format_text), "error[bad-return]: no (spec)\n"
                                          "  --> m.erl:10:8\n"
                                          "   |\n"
                                          "10 | f() -> {error, uot}.\n"
                                          "   |                ^^^ expected out\n"
                                          "   |\n"
                                          "  --> m.spec:1:16\n"
                                          " 1 | f() -> {error, out}.\n"
                                          "   |                --- declared here\n"
                                          "   = help: did you mean out?\n\n");
}

Test(report, short_and_json_and_github_take_one_line) {
    add_full_finding();
    cr_assert_str_eq(render(format_short), "m.erl:10:8: error: no (spec) [bad-return]\n");
    cr_assert_str_eq(render(format_json),
                     "{\"file\":\"m.erl\",\"line\":10,\"column\":8,\"end_line\":10,"
                     "\"end_column\":20,\"severity\":\"error\",\"code\":\"bad-return\","
                     "\"effect\":\"spec\","
                     "\"module\":\"m\",\"function\":\"f/0\",\"message\":\"no\","
                     "\"label\":\"expected out\",\"help\":\"did you mean out?\",\"notes\":["
                     "{\"file\":\"m.spec\",\"line\":1,\"column\":16,"
                     "\"message\":\"declared here\"}]}\n");
    cr_assert_str_eq(
        render(format_github),
        "::error file=m.erl,line=10,endLine=10,col=8,endColumn=19,title=bad-return::"
        "no (spec)%0Aexpected out%0Ahelp: did you mean out?%0Am.spec:1:16: declared here\n");
}

Test(report, the_underline_allows_for_tabs_and_wide_and_escaped_characters) {
    add("m.erl", "\t\"\xE6\x97\xA5\x1B\" + x", "x", "no");
    cr_assert_not_null(strstr(render(format_text), "--> m.erl:1:9\n"
                                                   "  |\n"
                                                   "1 |         \"\xE6\x97\xA5\\x{1B}\" + x\n"
                                                   "  |                      ^\n"));
}

Test(report, a_very_long_line_is_cut_between_characters) {
    Text line = {.arena = &arena};
    for (int i = 0; i < 2001; i++) {
        text_append(&line, i == 1000 ? "here" : "\xE2\x82\xAC");
    }
    add("m.erl", text_string(&line), "here", "no");
    const char *text = render(format_text);
    cr_assert(strlen(text) < 500);
    cr_assert_not_null(strstr(text, "1 | ...\xE2\x82\xAC"));
    cr_assert_not_null(strstr(text, "\xE2\x82\xAC...\n"));
}

Test(report, a_finding_with_no_location_stands_at_the_top_of_its_module) {
    Finding *finding = finding_add(&findings, CODE_INCOMPLETE, SEVERITY_NOTE, (Span){0}, "much");
    finding_add_note(&findings, finding, (Span){0}, "why");
    cr_assert_str_eq(render(format_text),
                     "note[incomplete]: much\n --> m.erl:1:1\n  = note: why\n\n");
}

Test(report, entries_are_sorted_by_location_and_given_once) {
    add("b.erl", "x", "x", "one");
    add("a.erl", "\n\n\n\n\n\n\n\n\nx", "x", "two");
    add("a.erl", "\nx", "x", "three");
    add("b.erl", "x", "x", "one");
    cr_assert_str_eq(render(format_short), "a.erl:2:1: error: three (spec) [bad-return]\n"
                                           "a.erl:10:1: error: two (spec) [bad-return]\n"
                                           "b.erl:1:1: error: one (spec) [bad-return]\n");
}

Test(report, sarif_keeps_braces_and_brackets_literal) {
    add("a b.erl", "x", "x", "{0} [a](1)");
    const char *log = render(format_sarif);
    cr_assert_not_null(strstr(log, "\"message\":{\"text\":\"{{0}} [a] (1) (spec)\"}"));
    cr_assert_not_null(strstr(log, "\"uri\":\"a%20b.erl\""));
}

Test(report, each_escape_covers_controls_and_stray_bytes) {
    const char *text = "a\"\\\n%:,\xC2\x9B\xFF\xC3\xA9";
    Text plain = {.arena = &arena}, json = plain, property = plain, uri = plain;
    escape_plain(&plain, text);
    escape_json(&json, text);
    escape_workflow(&property, text, true);
    escape_uri(&uri, "/a:b/\xC3\xA9#");
    cr_assert_str_eq(text_string(&plain), "a\"\\\\x{0A}%:,\\x{9B}\\x{FF}\xC3\xA9");
    cr_assert_str_eq(text_string(&json), "\"a\\\"\\\\\\u000a%:,\\u009b\\ufffd\xC3\xA9\"");
    cr_assert_str_eq(text_string(&property), "a\"\\%0A%25%3A%2C\\x{9B}\\x{FF}\xC3\xA9");
    cr_assert_str_eq(text_string(&uri), "file:///a%3Ab/%C3%A9%23");
}
