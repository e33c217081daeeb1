#include "reading.h"

#include "show_tree.h"

#include <criterion/criterion.h>
#include <string.h>

Reading reading;

static const Source *read_file(void *data, Arena *arena, const char *path, const char **problem) {
    (void)data;
    for (const char *const *file = reading.files; file && *file; file += 2) {
        if (strcmp(*file, path) == 0) {
            return source_of_text(arena, path, file[1]);
        }
    }
    *problem = "no such file";
    return NULL;
}

void reading_start(void) {
    reading = (Reading){.atoms = atom_table_new(), .options.files.read = read_file};
}

void reading_end(void) {
    arena_free(&reading.arena);
    atom_table_free(reading.atoms);
}

static const char *forms(void) {
    Text text = {.arena = &reading.arena};
    VEC_EACH (form, &reading.file->forms) {
        text_printf(&text, "%s%s", text.length ? "\n" : "",
                    show_tree(reading.atoms, &reading.arena, *form));
    }
    return text_string(&text);
}

const char *erlang(const char *text) {
    reading.findings = (Findings){.arena = &reading.arena};
    reading.file =
        parse_erlang(reading.atoms, source_of_text(&reading.arena, "app/src/m.erl", text),
                     &reading.options, &reading.findings);
    return forms();
}

const char *spec(const char *text) {
    reading.findings = (Findings){.arena = &reading.arena};
    reading.file = parse_spec(reading.atoms, source_of_text(&reading.arena, "m.spec", text),
                              &reading.findings);
    return forms();
}

const Ast *expression_tree(const char *text) {
    const char *body = strrchr(text, '\f');
    erlang(text_format(&reading.arena, "%.*sf() -> %s.", body ? (int)(body - text) : 0, text,
                       body ? body + 1 : text));
    cr_assert(!reading.file->has_errors, "%.200s\n%s", text, findings());
    return VEC_LAST(&reading.file->forms)->kids[0]->kids[2]->kids[0];
}

const char *expression(const char *text) {
    return show_tree(reading.atoms, &reading.arena, expression_tree(text));
}

const char *findings(void) {
    Text text = {.arena = &reading.arena};
    VEC_EACH (each, &reading.findings.list) {
        Position at = source_position((*each)->span.source, (*each)->span.start);
        text_printf(&text, "%s%u:%u: %s", text.length ? "\n" : "", at.line, at.column,
                    (*each)->message);
    }
    return text_string(&text);
}

const char *text_of(const Ast *node) {
    Span span = node->span;
    return arena_string(&reading.arena, span.source->text + span.start, span.end - span.start);
}

const char *repeated(const char *text, int times) {
    Text all = {.arena = &reading.arena};
    while (times--) {
        text_append(&all, text);
    }
    return text_string(&all);
}

void expect_same(const char *actual, const char *expected) {
    cr_expect_str_eq(actual, expected, "expected %s\nbut got %s\n%s", expected, actual, findings());
}

void expect_finding(const char *(*read)(const char *), const char *text, const char *expected) {
    read(text);
    cr_expect(reading.findings.list.count == 1 && strstr(findings(), expected),
              "in %.200s\nexpected %s\nbut got %s", text, expected, findings());
}
