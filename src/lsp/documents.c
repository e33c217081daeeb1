#include "lsp/documents.h"

#include "base/path.h"
#include "lsp/protocol.h"
#include "project/escript.h"

#include <stdlib.h>
#include <string.h>

Document *documents_by_uri(const Documents *documents, const char *uri) {
    Document *document = documents->first;
    while (document && strcmp(document->uri, uri) != 0) {
        document = document->next;
    }
    return document;
}

Document *documents_by_path(const Documents *documents, const char *resolved) {
    Document *document = documents->first;
    while (document && strcmp(document->resolved, resolved) != 0) {
        document = document->next;
    }
    return document;
}

Document *documents_next_stale(const Documents *documents) {
    Document *document = documents->first;
    while (document && !document->is_stale) {
        document = document->next;
    }
    return document;
}

bool document_has_code(const Document *document) {
    return path_has_extension(document->path, ".erl") ||
           (!path_has_extension(document->path, ".hrl") &&
            escript_kind(document->path) == ESCRIPT_SOURCE);
}

bool document_is_checkable(const Document *document) {
    return path_has_extension(document->path, ".spec") || document_has_code(document);
}

static void free_document(Document *document) {
    json_decref(document->text);
    json_decref(document->reported_text);
    json_decref(document->inputs);
    json_decref(document->report);
    json_decref(document->fixes);
    free(document->uri);
    free(document->path);
    free(document->resolved);
    free(document);
}

Document *documents_open(Documents *documents, Arena *job, const char *uri) {
    const char *path = protocol_path(job, uri);
    if (!path) {
        return NULL;
    }
    const char *resolved = path_resolve(job, path);
    Document *document = malloc(sizeof *document);
    if (!document) {
        arena_exhausted(job);
    }
    *document = (Document){.next = documents->first,
                           .uri = strdup(uri),
                           .path = strdup(path),
                           .resolved = strdup(resolved)};
    if (!document->uri || !document->path || !document->resolved) {
        free_document(document);
        arena_exhausted(job);
    }
    documents->first = document;
    return document;
}

static void unlink_document(Documents *documents, const Document *document) {
    Document **link = &documents->first;
    while (*link != document) {
        link = &(*link)->next;
    }
    *link = document->next;
}

static void make_dependants_stale(Documents *documents, const Document *changed) {
    for (Document *each = documents->first; each; each = each->next) {
        each->is_stale = each->is_stale || json_object_get(each->inputs, changed->resolved);
    }
}

void documents_edit(Documents *documents, Document *document, json_t *text, json_int_t version) {
    json_decref(document->text);
    document->text = json_incref(text);
    document->version = version;
    document->is_stale = document_is_checkable(document);
    unlink_document(documents, document);
    make_dependants_stale(documents, document);
    if (documents->first && documents->first->is_provisional) {
        documents->first->is_stale = true;
    }
    document->next = documents->first;
    documents->first = document;
}

void documents_close(Documents *documents, Document *document) {
    unlink_document(documents, document);
    make_dependants_stale(documents, document);
    free_document(document);
}

void documents_make_all_stale(Documents *documents) {
    for (Document *each = documents->first; each; each = each->next) {
        each->is_stale = document_is_checkable(each);
    }
}

/* The editor has decoded the file already, so a `coding` comment counts for nothing. A byte-order
 * mark and a NUL each become a space, which takes up the same column. */
const Source *document_source(Arena *arena, const Document *document, const char *path) {
    static const char mark[] = "\xEF\xBB\xBF";
    size_t length = json_string_length(document->text);
    char *text = arena_string(arena, json_string_value(document->text), length);
    for (size_t at = 0; (at += strcspn(text + at, "\r")) < length; at++) {
        if (!text[at]) {
            text[at] = ' ';
        } else if (text[at + 1] != '\n') {
            text[at] = '\n';
        }
    }
    if (strncmp(text, mark, strlen(mark)) == 0) {
        text += strlen(mark) - 1;
        *text = ' ';
    }
    return source_of_text(arena, path, text);
}
