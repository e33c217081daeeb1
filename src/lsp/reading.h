/* Reading a document's module, with every open buffer standing in for its file.
 *
 * Finding the project and inferring the module's callees can cost more than checking it. So while
 * one document is being edited, its session is kept from one reading to the next. What the session
 * knows may then be behind: files change unannounced, and callees use the declarations that are
 * being edited. Such a reading is provisional, and the server repeats it from nothing at the first
 * pause. No other state lasts, so a server holds no more after days than after a minute. */
#ifndef SOFTCHECK_LSP_READING_H
#define SOFTCHECK_LSP_READING_H

#include "check/module.h"
#include "lsp/documents.h"

typedef struct BufferSession BufferSession;

typedef struct Workspace {
    const Settings *settings;
    Documents documents;
    const BufferSession *kept; /* that of the first document, or NULL */
    Arena kept_arena;
} Workspace;

typedef struct Reading {
    json_t *inputs;    /* as in Document; it grows as the library loads interfaces */
    Findings findings; /* so far: about the configuration, the syntax and the declarations */
    Module module;     /* with no target if the document leads to none */
    const Ownership *ownership;
    bool is_provisional;
} Reading;

Reading *reading_open(Arena *arena, Workspace *workspace, const Document *document);

/* The engine's input, if the document is a module with code that could be read; otherwise NULL. */
const CheckRequest *reading_code(Arena *arena, Workspace *workspace, const Document *document);

/* Drops the kept session: for any change but an edit of the first document. */
void reading_forget(Workspace *workspace);

#endif
