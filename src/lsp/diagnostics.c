#include "lsp/diagnostics.h"

#include "base/files.h"
#include "base/path.h"
#include "lsp/excerpt.h"
#include "lsp/protocol.h"
#include "report/escape.h"

#include <string.h>

enum { LSP_ERROR = 1, LSP_WARNING = 2, LSP_INFORMATION = 3, LSP_TAG_UNNECESSARY = 1 };

static void put(Arena *arena, json_t *object, const char *key, json_t *value) {
    if (json_object_set_new_nocheck(object, key, value) != 0) {
        arena_exhausted(arena);
    }
}

static void replace(json_t **place, json_t *value) {
    json_decref(*place);
    *place = json_incref(value);
}

static const char *uri_of(Arena *arena, const Documents *documents, const char *resolved) {
    const Document *document = documents_by_path(documents, resolved);
    Text uri = {.arena = arena};
    escape_uri(&uri, resolved);
    return document ? document->uri : text_string(&uri);
}

/* One finding */

/* A note on a file that is not there, such as the source of a .beam file, joins the message. */
static void add_note(const Documents *documents, const FindingNote *note, json_t *related,
                     Text *message) {
    Arena *arena = message->arena;
    const Source *source = note->span.source;
    const char *path = source ? path_resolve(arena, source->path) : "";
    if (documents_by_path(documents, path) || file_exists(path)) {
        json_t *text = protocol_string(arena, note->message);
        protocol_append(arena, related,
                        json_pack("{s{ss so} so}", "location", "uri",
                                  uri_of(arena, documents, path), "range",
                                  protocol_range(note->span), "message", text));
    } else {
        text_printf(message, "\n%s", note->message);
    }
}

static json_t *diagnostic_of(Arena *arena, const Documents *documents, const Finding *finding) {
    static const int severities[] = {[SEVERITY_ERROR] = LSP_ERROR,
                                     [SEVERITY_WARNING] = LSP_WARNING,
                                     [SEVERITY_NOTE] = LSP_INFORMATION};
    Text message = {.arena = arena};
    text_append(&message, effect_headline(arena, finding->message, finding->effect));
    if (finding->label) {
        text_printf(&message, "\n%s", finding->label);
    }
    json_t *related = protocol_hold(arena, json_array());
    VEC_EACH (note, &finding->notes) {
        add_note(documents, note, related, &message);
    }
    if (finding->help) {
        text_printf(&message, "\nhelp: %s", finding->help);
    }
    bool is_needless = finding->code == CODE_DEAD_CLAUSE || finding->code == CODE_UNUSED_IGNORE;
    Span span = finding->focus.source == finding->span.source ? finding->focus : finding->span;
    json_t *text = protocol_string(arena, text_string(&message));
    return json_pack("{so si ss ss so sO so}", "range", protocol_range(span), "severity",
                     severities[finding->severity], "code", finding_code_name(finding->code),
                     "source", "softcheck", "message", text, "relatedInformation", related, "tags",
                     is_needless ? json_pack("[i]", LSP_TAG_UNNECESSARY) : json_array());
}

/* A kept session may have read a buffer before its last edit. */
static bool is_current(Arena *arena, const Documents *documents, const Source *source) {
    const Document *document = documents_by_path(documents, path_resolve(arena, source->path));
    return !document ||
           strcmp(document_source(arena, document, source->path)->text, source->text) == 0;
}

static void offer_fix(Arena *arena, const Documents *documents, const Finding *finding,
                      json_t *diagnostic, json_t *fixes) {
    json_t *changes = protocol_hold(arena, json_object());
    VEC_EACH (splice, &finding->edit) {
        const Source *source = splice->span.source;
        if (!is_current(arena, documents, source)) {
            return;
        }
        const char *uri = uri_of(arena, documents, path_resolve(arena, source->path));
        json_t *text = protocol_string(arena, splice->text);
        protocol_append(
            arena, protocol_array_at(arena, changes, uri),
            json_pack("{so so}", "range", protocol_range(splice->span), "newText", text));
    }
    /* The help starts with "in", and a title with a capital. */
    json_t *title = protocol_string(arena, text_format(arena, "I%s", finding->help + 1));
    protocol_append(arena, fixes,
                    json_pack("{so ss s[O] s{sO}}", "title", title, "kind", FIX_KIND, "diagnostics",
                              diagnostic, "edit", "changes", changes));
}

/* One document */

static int compare_starts(const void *one, const void *other) {
    const Finding *first = *(Finding *const *)one;
    const Finding *second = *(Finding *const *)other;
    if (first->span.start != second->span.start) {
        return first->span.start < second->span.start ? -1 : 1;
    }
    return strcmp(first->message, second->message);
}

void diagnostics_check(Arena *arena, Workspace *workspace, Document *document, Pulse pulse) {
    Reading *reading = reading_open(arena, workspace, document);
    Findings *findings = &reading->findings;
    Excerpt excerpt = excerpt_for(arena, document, reading);
    if (reading->module.target) {
        reading->module.request.pulse = pulse;
        reading->module.request.excerpt = excerpt.span;
        module_check(&reading->module, findings);
        module_propose_edits(&reading->module, findings, reading->ownership);
    }
    if (findings->list.count) {
        qsort(findings->list.items, findings->list.count, sizeof(Finding *), compare_starts);
    }
    json_t *report = protocol_hold(arena, json_object());
    json_t *fixes = protocol_hold(arena, json_array());
    const json_t *own = protocol_array_at(arena, report, document->resolved);
    const Source *source = NULL;
    json_t *diagnostics = NULL;
    VEC_EACH (finding, &findings->list) {
        if (!(*finding)->span.source) {
            (*finding)->span = (Span){source_of_text(arena, document->path, ""), 0, 0};
        }
        if ((*finding)->span.source != source) {
            source = (*finding)->span.source;
            diagnostics = protocol_array_at(arena, report, path_resolve(arena, source->path));
        }
        json_t *diagnostic = diagnostic_of(arena, &workspace->documents, *finding);
        protocol_append(arena, diagnostics, diagnostic);
        if ((*finding)->edit.count && diagnostics == own) {
            offer_fix(arena, &workspace->documents, *finding, diagnostic, fixes);
        }
    }
    if (excerpt.span.source) {
        excerpt_carry_over(arena, &excerpt, document, report);
    } else {
        document->steps = reading->module.stats.engine.steps;
    }
    replace(&document->reported_text, document->text);
    replace(&document->fixes, fixes);
    replace(&document->report, report);
    replace(&document->inputs, reading->inputs);
    document->is_provisional = reading->is_provisional;
    document->reported_version = document->version;
}

/* All files */

static bool holds(const json_t *array, size_t count, const json_t *item) {
    for (size_t i = 0; i < count; i++) {
        if (json_equal(json_array_get(array, i), item)) {
            return true;
        }
    }
    return false;
}

static json_t *publication_for(Arena *arena, json_t *publications, const char *uri) {
    if (!json_object_get(publications, uri)) {
        put(arena, publications, uri, json_pack("{ss s[]}", "uri", uri, "diagnostics"));
    }
    return json_object_get(publications, uri);
}

static void merge(Arena *arena, json_t *publication, const json_t *diagnostics) {
    json_t *merged = json_object_get(publication, "diagnostics");
    size_t earlier = json_array_size(merged);
    for (size_t i = 0; i < json_array_size(diagnostics); i++) {
        json_t *diagnostic = json_array_get(diagnostics, i);
        if (!holds(merged, earlier, diagnostic)) {
            protocol_append(arena, merged, json_incref(diagnostic));
        }
    }
}

static void add_report(Arena *arena, const Documents *documents, const Document *reporter,
                       json_t *publications) {
    const char *path = NULL;
    json_t *diagnostics = NULL;
    json_object_foreach(reporter->report, path, diagnostics) {
        const Document *owner = documents_by_path(documents, path);
        if (strcmp(path, reporter->resolved) == 0) {
            json_t *publication = publication_for(arena, publications, reporter->uri);
            put(arena, publication, "version", json_integer(reporter->reported_version));
            merge(arena, publication, diagnostics);
        } else if (!owner || !owner->report) {
            merge(arena, publication_for(arena, publications, uri_of(arena, documents, path)),
                  diagnostics);
        }
    }
}

void diagnostics_publish(Arena *arena, const Documents *documents, json_t **published,
                         Channel *channel) {
    static const char method[] = "textDocument/publishDiagnostics";
    json_t *publications = protocol_hold(arena, json_object());
    for (const Document *each = documents->first; each; each = each->next) {
        add_report(arena, documents, each, publications);
    }
    const char *uri = NULL;
    json_t *publication = NULL;
    json_object_foreach(*published, uri, publication) {
        if (!json_object_get(publications, uri)) {
            channel_notify(channel, method, json_pack("{ss s[]}", "uri", uri, "diagnostics"));
        }
    }
    json_object_foreach(publications, uri, publication) {
        if (!json_equal(publication, json_object_get(*published, uri))) {
            channel_notify(channel, method, json_incref(publication));
        }
    }
    replace(published, publications);
}
