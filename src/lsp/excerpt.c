#include "lsp/excerpt.h"

#include "base/finding.h"
#include "lsp/protocol.h"

#include <string.h>

/* A module that takes fewer steps is checked whole in some twenty milliseconds. */
enum { MOST_STEPS_WHOLE = 50000 };

/* The part of `now` between what it starts and ends with in common with `before`. */
static Span changed_part(const Source *before, const Source *now) {
    uint32_t shorter = before->length < now->length ? before->length : now->length;
    uint32_t head = 0;
    uint32_t tail = 0;
    while (head < shorter && before->text[head] == now->text[head]) {
        head++;
    }
    while (head + tail < shorter &&
           before->text[before->length - 1 - tail] == now->text[now->length - 1 - tail]) {
        tail++;
    }
    return (Span){now, head, now->length - tail};
}

/* A spec brings in the form after it, which is usually its function. */
static Span touched_forms(const AstFile *file, Span changed) {
    Span all = changed;
    bool follows_spec = false;
    VEC_EACH (each, &file->forms) {
        Span form = (*each)->span;
        bool is_own = form.source == changed.source;
        bool is_touched =
            is_own && (follows_spec || (form.start <= changed.end && form.end >= changed.start));
        if (is_touched) {
            all.start = form.start < all.start ? form.start : all.start;
            all.end = form.end > all.end ? form.end : all.end;
        }
        follows_spec = is_touched && (*each)->kind == AST_SPEC;
    }
    return all;
}

/* A function under a process declaration cannot be checked apart from its callers. */
Excerpt excerpt_for(Arena *arena, const Document *document, const Reading *reading) {
    const CheckRequest *request = &reading->module.request;
    const AstFile *file = request->file;
    if (!reading->is_provisional || document->steps <= MOST_STEPS_WHOLE ||
        !document_has_code(document) || !file || request->interface->process_declarations.count) {
        return (Excerpt){0};
    }
    const Source *now = file->source;
    const Source *before =
        document_source(arena, &(Document){.text = document->reported_text}, now->path);
    Span span = touched_forms(file, changed_part(before, now));
    uint32_t first = source_line_number(now, span.start) - 1;
    uint32_t end = source_line_number(now, span.end);
    span = (Span){now, now->line_starts[first],
                  end < now->line_count ? now->line_starts[end] : now->length};
    return (Excerpt){span, first, end, (json_int_t)now->line_count - before->line_count};
}

static json_int_t line_of(const json_t *range, const char *end) {
    return json_integer_value(json_object_get(json_object_get(range, end), "line"));
}

static void move_range(const Excerpt *excerpt, json_t *range) {
    static const char *const ends[] = {"start", "end"};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        json_int_t line = line_of(range, ends[i]);
        if (line >= excerpt->end_line - excerpt->added_lines) {
            json_integer_set(json_object_get(json_object_get(range, ends[i]), "line"),
                             line + excerpt->added_lines);
        }
    }
}

static json_t *moved(Arena *arena, const Excerpt *excerpt, const Document *document,
                     const json_t *diagnostic, bool is_own) {
    json_t *copy = protocol_hold(arena, json_deep_copy(diagnostic));
    const json_t *notes = json_object_get(copy, "relatedInformation");
    move_range(excerpt, is_own ? json_object_get(copy, "range") : NULL);
    for (size_t i = 0; i < json_array_size(notes); i++) {
        const json_t *location = json_object_get(json_array_get(notes, i), "location");
        if (strcmp(json_string_value(json_object_get(location, "uri")), document->uri) == 0) {
            move_range(excerpt, json_object_get(location, "range"));
        }
    }
    return json_incref(copy);
}

/* The whole text and all declarations are read for each check, so their faults are found anew. */
static bool is_made_again(const Excerpt *excerpt, const json_t *diagnostic, bool is_own) {
    const char *code = json_string_value(json_object_get(diagnostic, "code"));
    json_int_t line = line_of(json_object_get(diagnostic, "range"), "start");
    return strcmp(code, finding_code_name(CODE_SYNTAX)) == 0 ||
           strcmp(code, finding_code_name(CODE_BAD_SPEC)) == 0 ||
           (is_own && line >= excerpt->first_line &&
            line < excerpt->end_line - excerpt->added_lines);
}

void excerpt_carry_over(Arena *arena, const Excerpt *excerpt, const Document *document,
                        json_t *report) {
    const char *path = NULL;
    json_t *diagnostics = NULL;
    json_object_foreach(document->report, path, diagnostics) {
        bool is_own = strcmp(path, document->resolved) == 0;
        for (size_t i = 0; i < json_array_size(diagnostics); i++) {
            const json_t *diagnostic = json_array_get(diagnostics, i);
            if (!is_made_again(excerpt, diagnostic, is_own)) {
                protocol_append(arena, protocol_array_at(arena, report, path),
                                moved(arena, excerpt, document, diagnostic, is_own));
            }
        }
    }
}
