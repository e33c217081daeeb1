/* The chunks of a .beam file, and what they say about the module. */
#ifndef SOFTCHECK_BEAM_CONTAINER_H
#define SOFTCHECK_BEAM_CONTAINER_H

#include "base/vec.h"
#include "beam/etf.h"

enum { MAX_ARITY = 255 };

typedef struct Export {
    Atom name;
    uint32_t arity;
} Export;

typedef struct Compiled {
    Atom module;
    VEC(Export) exports;
    const Etf *forms;       /* a list in the abstract format, or NULL... */
    const char *why_absent; /* ...and why, with what to do about it */
    /* The rest may be NULL */
    const Etf *options;  /* of the compiler */
    const Etf *features; /* of the language */
    const char *source_path;
} Compiled;

/* Returns a problem, or NULL. The result lives in the arena and may point into the bytes. */
const char *container_read(AtomTable *atoms, Arena *arena, Bytes file, Compiled *compiled);

/* The list of the compiler's options alone; NULL if the file has none, or is damaged. */
const Etf *container_options(AtomTable *atoms, Arena *arena, Bytes file);

#endif
