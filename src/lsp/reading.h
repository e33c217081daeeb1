/* Reading a document's module, with every open buffer standing in for its file.
 *
 * Each reading starts from nothing and is freed with its arena. That costs a few milliseconds, for
 * finding the project and skimming callees again. In return no cache can go stale, and a server
 * that has run for days holds only the buffers and their diagnostics. */
#ifndef SOFTCHECK_LSP_READING_H
#define SOFTCHECK_LSP_READING_H

#include "check/module.h"
#include "lsp/documents.h"

typedef struct Workspace {
    const Settings *settings;
    Documents documents;
} Workspace;

typedef struct Reading {
    const Workspace *workspace;
    json_t *inputs;    /* as in Document; it grows as the library loads interfaces */
    Findings findings; /* so far: about the configuration, the syntax and the declarations */
    Module module;     /* with no target if the document leads to none */
} Reading;

Reading *reading_open(Arena *arena, const Workspace *workspace, const Document *document);

/* The engine's input, if the document is a module with code that could be read; otherwise NULL. */
const CheckRequest *reading_code(Arena *arena, const Workspace *workspace,
                                 const Document *document);

#endif
