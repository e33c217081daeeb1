/* The editor's open buffers, and what the last check of each came to.
 *
 * Files are told apart by their resolved paths. A check records every file that it tried to read,
 * so a change to a buffer makes stale just those modules that depend on it. */
#ifndef SOFTCHECK_LSP_DOCUMENTS_H
#define SOFTCHECK_LSP_DOCUMENTS_H

#include "base/source.h"

#include <jansson.h>

typedef struct Document Document;
struct Document {
    Document *next;
    char *uri, *path; /* as the editor spells them */
    char *resolved;
    json_t *text;
    json_int_t version;
    bool is_stale;       /* a check is due */
    bool is_provisional; /* one is due at the next pause; see reading.h */
    json_t *inputs;      /* the resolved paths that its check read, as the keys of an object */
    json_t *report; /* the arrays of diagnostics that it gave, by resolved path; NULL before one */
    json_t *fixes;  /* the code actions that mend its own diagnostics; NULL before a check */
    json_int_t reported_version;
    json_t *reported_text;
    uint64_t steps; /* that its last whole check took */
};

/* The one that was edited last comes first. */
typedef struct Documents {
    Document *first;
} Documents;

/* Each returns NULL if there is none. */
Document *documents_by_uri(const Documents *documents, const char *uri);
Document *documents_by_path(const Documents *documents, const char *resolved);
Document *documents_next_stale(const Documents *documents);

/* Adds a document, which has no text until documents_edit. NULL if the URI names no local file. */
Document *documents_open(Documents *documents, Arena *job, const char *uri);

/* `text` is a JSON string, and is shared, not copied. */
void documents_edit(Documents *documents, Document *document, json_t *text, json_int_t version);

void documents_close(Documents *documents, Document *document);

/* For a change on disk, which may also have brought a file that no check knows of yet. */
void documents_make_all_stale(Documents *documents);

/* A module or a .spec file. Any other buffer only stands in for its file. */
bool document_is_checkable(const Document *document);
/* Whether it is a module or an escript. */
bool document_has_code(const Document *document);

/* The buffer's text, with the lines and columns that the editor sees, under the name `path`. */
const Source *document_source(Arena *arena, const Document *document, const char *path);

#endif
