/* The success typings of modules, for their callers in other modules.
 *
 * A module is inferred when one of its unspecified functions is first asked for: once in a run for
 * each reach, on the thread that asks. The answer depends on nothing but the files. A thread waits
 * only for a lesser reach than it holds, so none can deadlock. */
#ifndef SOFTCHECK_CHECK_TYPINGS_H
#define SOFTCHECK_CHECK_TYPINGS_H

#include "engine/engine.h"

/* What a module's typings are inferred from. */
typedef enum Reach {
    REACH_RUNTIME,    /* nothing: there are only the specs of what the runtime implements */
    REACH_OWN,        /* its code, and the declarations of others */
    REACH_ROUGH,      /* the same, in less detail */
    REACH_NEIGHBOURS, /* its code, and the rough typings of others */
    REACH_COUNT
} Reach;

typedef struct Typings Typings;

/* It is freed with the arena. */
Typings *typings_new(Arena *arena, AtomTable *atoms, Library *library);

Inferrer typings_inferrer(Typings *typings, Reach reach);

#endif
